package io.monge.benchmarks;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A transport problem that is timed against POT, warm and cold: exact for an epsilon of 0, and otherwise entropic. */
record Case(String name, PointGeometry points, Margins margins, double epsilon) {

    /** The arrays that the peer reads. */
    Map<String, Matrix> arrays() {
        Map<String, Matrix> arrays = new HashMap<>(Peer.arraysOf(points));
        arrays.put("a", Matrix.of(new double[][] {margins.source()}));
        arrays.put("b", Matrix.of(new double[][] {margins.target()}));
        return arrays;
    }

    static List<Case> small(Settings settings) {
        List<Case> cases = new ArrayList<>();
        addUniform(cases, "plane", 400, 0, settings);
        addUniform(cases, "plane", 400, 0.01, settings);
        return cases;
    }

    static List<Case> sinkhorn(Settings settings) {
        List<Case> cases = new ArrayList<>();
        int size = settings.integer("size", 4000);
        List.of(0.05, 0.01, 0.002).forEach(fraction -> addUniform(cases, "plane", size, fraction, settings));
        List.of(0.05, 0.01).forEach(fraction -> addUniform(cases, "fashion", size, fraction, settings));
        return cases;
    }

    static List<Case> exact(Settings settings) {
        List<Case> cases = new ArrayList<>();
        int size = settings.integer("size", 4000);
        addUniform(cases, "plane", size, 0, settings);
        addUniform(cases, "plane", size * 5 / 2, 0, settings);
        addUniform(cases, "fashion", size, 0, settings);
        return cases;
    }

    private static void addUniform(List<Case> cases, String data, int size, double fraction, Settings settings) {
        String name = fraction == 0
                ? "exact, " + data + " " + size
                : "Sinkhorn, " + data + " " + size + ", epsilon " + fraction;
        if (settings.includes(name)) {
            PointGeometry points = Workloads.named(data, size, settings);
            cases.add(new Case(name, points, Margins.uniform(size, size), fraction * Workloads.meanCost(points)));
        }
    }

    /** Other kinds of data than the headline's: clusters, heavy tails, unequal weights and sizes. */
    static List<Case> variety(Settings settings) {
        Random random = new Random(1);
        Matrix.EntryFunction uniform = (i, k) -> random.nextDouble();
        Matrix.EntryFunction normal = (i, k) -> 0.5 + 0.15 * random.nextGaussian();
        Matrix.EntryFunction clustered = (i, k) -> Math.sin(7 * (i % 5) * (k + 1)) + 0.2 * random.nextGaussian();
        Matrix.EntryFunction skewed = (i, k) -> Math.exp(0.5 * random.nextGaussian());
        List<Kind> kinds = List.of(
                new Kind("500 in the plane", 500, 500, 2, uniform, normal),
                new Kind("3,000 in five clusters", 3000, 3000, 2, clustered, clustered),
                new Kind("3,000 log-normal, in 10 dimensions", 3000, 3000, 10, uniform, skewed),
                new Kind("3,000 in 50 dimensions", 3000, 3000, 50, uniform, normal),
                new Kind("20,000 by 200, in 3 dimensions", 20_000, 200, 3, uniform, normal));
        List<Case> cases = new ArrayList<>();
        for (Kind kind : kinds) {
            PointGeometry points = kind.draw();
            // The heaviest point has about 50 times the weight of the lightest.
            Margins margins = Margins.of(
                            random.doubles(kind.rows).map(u -> Math.exp(4 * u)).toArray(),
                            random.doubles(kind.columns)
                                    .map(u -> Math.exp(4 * u))
                                    .toArray())
                    .normalized();
            for (double epsilon : new double[] {0, 0.01 * Workloads.meanCost(points)}) {
                String name = (epsilon == 0 ? "exact, " : "Sinkhorn, ") + kind.name;
                if (settings.includes(name)) {
                    cases.add(new Case(name, points, margins, epsilon));
                }
            }
        }
        return cases;
    }

    private record Kind(
            String name,
            int rows,
            int columns,
            int dimension,
            Matrix.EntryFunction source,
            Matrix.EntryFunction target) {
        PointGeometry draw() {
            return Geometry.between(
                    PointCloud.of(Matrix.generate(rows, dimension, source)),
                    PointCloud.of(Matrix.generate(columns, dimension, target)),
                    Metric.squaredEuclidean());
        }
    }
}
