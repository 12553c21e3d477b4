package io.monge.sinkhorn.internal.coarse;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.RadialMetric;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Weighted points gathered into clusters, each stood for by its most central member.
 *
 * @param centres one of each cluster's points
 * @param weights each cluster's total, which is positive
 * @param membership each point's cluster, or -1 for a point without weight
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Clusters(double[][] centres, double[] weights, int[] membership) implements Serializable {
    /** At most the given number of clusters, found by halving the one with the largest weighted variance. */
    public static Clusters of(PointCloud cloud, double[] weights, Metric metric, int count) {
        double[][] points = new double[cloud.size()][];
        Arrays.setAll(
                points, k -> metric instanceof RadialMetric radial ? radial.embed(cloud.point(k)) : cloud.point(k));
        int[] weighty =
                IntStream.range(0, points.length).filter(k -> weights[k] > 0).toArray();
        double total = Sums.of(weights);
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.scatter));
        List<Cell> cells = new ArrayList<>();
        if (weighty.length > 0) {
            open.add(new Cell(weighty, points, shares));
        }
        while (!open.isEmpty() && open.size() + cells.size() < count) {
            Cell widest = open.remove();
            int[] below = widest.side(true);
            if (below.length == 0 || below.length == widest.members.length) {
                cells.add(widest);
            } else {
                open.add(new Cell(below, points, shares));
                open.add(new Cell(widest.side(false), points, shares));
            }
        }
        cells.addAll(open);
        Clusters clusters = new Clusters(new double[cells.size()][], new double[cells.size()], new int[points.length]);
        Arrays.fill(clusters.membership, -1);
        for (int c = 0; c < cells.size(); c++) {
            clusters.centres[c] = cloud.point(cells.get(c).mostCentral());
            for (int member : cells.get(c).members) {
                clusters.membership[member] = c;
                clusters.weights[c] += weights[member];
            }
        }
        return clusters;
    }

    /** The clusters of several clouds, as at most the given number of clusters of all their points in order. */
    public static Clusters merge(List<Clusters> parts, Metric metric, int count) {
        Clusters merged = of(
                PointCloud.of(parts.stream()
                        .flatMap(part -> Arrays.stream(part.centres))
                        .toArray(double[][]::new)),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.weights))
                        .toArray(),
                metric,
                count);
        IntStream.Builder membership = IntStream.builder();
        int first = 0;
        for (Clusters part : parts) {
            for (int cluster : part.membership) {
                membership.add(cluster < 0 ? -1 : merged.membership[first + cluster]);
            }
            first += part.centres.length;
        }
        return new Clusters(merged.centres, merged.weights, membership.build().toArray());
    }

    /** Some of the points, with their weighted mean and the axis along which they vary most. */
    private static final class Cell {
        private final int[] members;
        private final double[][] points;
        private final double[] mean;
        private final int axis;
        private final double scatter;

        Cell(int[] members, double[][] points, double[] shares) {
            this.members = members;
            this.points = points;
            mean = new double[points[0].length];
            double[] squares = new double[mean.length];
            double mass = Double.MIN_NORMAL;
            for (int member : members) {
                mass += shares[member];
                for (int k = 0; k < mean.length; k++) {
                    double offset = points[member][k] - mean[k];
                    mean[k] += offset * (shares[member] / mass);
                    squares[k] += shares[member] * offset * (points[member][k] - mean[k]);
                }
            }
            axis = Ranking.ascending(squares)[squares.length - 1];
            scatter = Sums.of(squares);
        }

        int[] side(boolean below) {
            return Arrays.stream(members)
                    .filter(member -> (points[member][axis] < mean[axis]) == below)
                    .toArray();
        }

        int mostCentral() {
            int best = members[0];
            double least = Double.POSITIVE_INFINITY;
            for (int member : members) {
                double distance = Metric.squaredEuclidean().cost(points[member], mean);
                if (distance < least) {
                    least = distance;
                    best = member;
                }
            }
            return best;
        }
    }
}
