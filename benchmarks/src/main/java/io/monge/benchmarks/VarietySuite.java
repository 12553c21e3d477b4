package io.monge.benchmarks;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.core.Monge;
import java.util.List;
import java.util.Random;

/** Against POT on other kinds of data than the headline's: clusters, heavy tails, unequal weights and sizes. */
final class VarietySuite {
    private VarietySuite() {}

    static void run(Monge monge, Settings settings) {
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
        Comparison table = new Comparison("POT");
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
                    TransportSuites.compare(table, name, monge, settings, points, margins, epsilon);
                }
            }
        }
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
