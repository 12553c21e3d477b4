package io.monge.gromov;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.RadialMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** A graph with lengths on its edges. */
final class Graph {
    private final int[][] ends;
    private final double[][] lengths;

    Graph(Matrix edges, boolean directed) {
        List<List<Step>> steps = new ArrayList<>();
        for (int node = 0; node < edges.rows(); node++) {
            steps.add(new ArrayList<>());
        }
        edges.forEachStored((from, to, length) -> {
            if (length > 0) {
                steps.get(from).add(new Step(to, length));
            }
            if (length > 0 && !directed && edges.get(to, from) != length) {
                steps.get(to).add(new Step(from, length));
            }
        });
        ends = steps.stream()
                .map(list -> list.stream().mapToInt(Step::node).toArray())
                .toArray(int[][]::new);
        lengths = steps.stream()
                .map(list -> list.stream().mapToDouble(Step::length).toArray())
                .toArray(double[][]::new);
    }

    /** An edge of length 1 from each point to its nearest others; itself counts as one of them. */
    static Matrix nearest(PointCloud cloud, Metric metric, int count) {
        double[][] points = cloud.coordinates().toArray();
        Metric ranking = metric instanceof RadialMetric ? Metric.squaredEuclidean() : metric;
        if (metric instanceof RadialMetric radial) {
            Arrays.setAll(points, i -> radial.embed(points[i]));
        }
        Matrix.SparseBuilder edges = Matrix.sparse(points.length, points.length);
        double[] costs = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < points.length; k++) {
                costs[k] = k == i ? Double.NEGATIVE_INFINITY : ranking.cost(points[i], points[k]);
            }
            int[] order = Ranking.ascending(costs);
            for (int rank = 1; rank < count; rank++) {
                edges.add(i, order[rank], 1);
            }
        }
        return edges.build();
    }

    Matrix shortestPaths() {
        Matrix paths = Matrix.ofRows(ends.length, ends.length, this::fillFrom);
        double[] farthest = {0};
        paths.forEachStored(
                (i, k, length) -> farthest[0] = Math.max(farthest[0], Double.isFinite(length) ? length : 0));
        return paths.map(length -> Math.min(length, farthest[0]));
    }

    /** Dijkstra's algorithm. */
    private void fillFrom(int source, double[] distances) {
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[source] = 0;
        PriorityQueue<Step> open = new PriorityQueue<>(Comparator.comparingDouble(Step::length));
        open.add(new Step(source, 0));
        while (!open.isEmpty()) {
            Step reached = open.remove();
            for (int e = 0; reached.length == distances[reached.node] && e < ends[reached.node].length; e++) {
                double length = reached.length + lengths[reached.node][e];
                if (length < distances[ends[reached.node][e]]) {
                    distances[ends[reached.node][e]] = length;
                    open.add(new Step(ends[reached.node][e], length));
                }
            }
        }
    }

    private record Step(int node, double length) {}
}
