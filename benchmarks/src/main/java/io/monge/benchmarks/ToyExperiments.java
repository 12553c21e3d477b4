package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.exact.Wasserstein;
import io.monge.robust.RobustSorting;
import io.monge.robust.RobustTransport;
import io.monge.sinkhorn.Entropy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Section 5.1 of the beta-potential thesis. */
final class ToyExperiments {
    private ToyExperiments() {}

    /** Two Gaussians of 500 points, whose squared Wasserstein distance is 50, with uniform noise added to one. */
    static void gaussians(Monge monge, Settings settings) {
        Random random = new Random(settings.integer("seed", 1));
        PointCloud sources = PointCloud.of(Matrix.generate(500, 2, (i, k) -> random.nextGaussian()));
        PointCloud all = PointCloud.of(
                Matrix.generate(525, 2, (i, k) -> i < 500 ? 5 + random.nextGaussian() : random.nextDouble(-50, 50)));
        Comparison.header("outliers", "exact", "entropy", "Euclidean", "beta 1.2");
        for (int outliers : new int[] {0, 10, 25}) {
            PointGeometry geometry = Geometry.between(
                    sources, all.select(IntStream.range(0, 500 + outliers).toArray()), Metric.squaredEuclidean());
            double threshold = 200;
            RobustTransport robust = RobustTransport.of(geometry, threshold);
            Comparison.row(
                    outliers,
                    Messages.number(monge.solve(Transport.over(geometry)).cost(), 4),
                    Messages.number(
                            monge.solve(Transport.over(geometry).regularizedBy(Entropy.of(1)))
                                    .cost(),
                            4),
                    Messages.number(
                            monge.solve(robust.withBeta(2).withEpsilon(threshold / 10))
                                    .costPerMass(),
                            4),
                    Messages.number(
                            monge.solve(robust.withBeta(1.2).withEpsilon(threshold / 500))
                                    .costPerMass(),
                            4));
        }
    }

    /** Fifty values around each of 0, 10 and 20, and five at 70. */
    static void sorting(Monge monge, Settings settings) {
        Random random = new Random(settings.integer("seed", 1));
        double[] values = IntStream.range(0, 155)
                .mapToDouble(k -> k < 150 ? 10 * (k % 3) + random.nextGaussian() : 70)
                .toArray();
        RobustSorting sorting = RobustSorting.of(values).within(0.5, Math.sqrt(1500));
        Comparison.header("sorting", "largest value", "Wasserstein-1 distance from the inliers");
        for (Map.Entry<String, double[]> sorted : List.of(
                Map.entry("ordinary", values),
                Map.entry("Euclidean", monge.solve(sorting.euclidean()).values()),
                Map.entry("beta 1.2", monge.solve(sorting).values()))) {
            double distance = monge.solve(Wasserstein.between(
                            PointCloud.onLine(sorted.getValue()), PointCloud.onLine(Arrays.copyOf(values, 150)), 1))
                    .distance();
            Comparison.row(
                    sorted.getKey(),
                    Messages.number(Ranking.quantile(sorted.getValue(), 1), 3),
                    Messages.number(distance, 3));
        }
    }
}
