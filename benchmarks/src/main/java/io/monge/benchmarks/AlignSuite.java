package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import io.monge.gromov.Aligned;
import io.monge.gromov.Alignment;
import io.monge.gromov.Structure;
import io.monge.sinkhorn.Entropy;
import java.util.Map;
import java.util.Random;

/** Gromov-Wasserstein between clustered clouds in 3 and 5 dimensions, beside POT: medians over {@code draws=} draws. */
final class AlignSuite {
    private AlignSuite() {}

    static void run(Monge monge, Settings settings) {
        Comparison.header("workload", "draws", "Monge, s", "POT, s", "ratio", "our loss over POT's", "solved");
        compare("plain 1000", 1000, 0, settings.integer("draws", 10), monge, settings);
        compare("plain 2000", 2000, 0, settings.integer("draws", 10), monge, settings);
        compare("entropic 1000", 1000, 2e-3, settings.integer("draws", 10), monge, settings);
        if (settings.includes("rank")) {
            Random random = new Random(1);
            Alignment problem = Alignment.between(
                            Structure.of(clusters(100_000, 3, random), Metric.squaredEuclidean()),
                            Structure.of(clusters(100_000, 5, random), Metric.squaredEuclidean()))
                    .withRank(500);
            Aligned[] result = new Aligned[1];
            double seconds = Timing.once(() -> result[0] = monge.solve(problem));
            Comparison.row("100,000 at rank 500", 1, Messages.number(seconds, 3), "", "", "", result[0].status());
        }
    }

    private static void compare(String name, int size, double epsilon, int draws, Monge monge, Settings settings) {
        if (!settings.includes(name)) {
            return;
        }
        double[][] figures = new double[4][draws];
        int solved = 0;
        for (int draw = -1; draw < draws; draw++) {
            Random random = new Random(100 + draw);
            PointCloud x = clusters(draw < 0 ? 700 : size, 3, random);
            PointCloud y = clusters(x.size(), 5, random);
            Aligned[] result = new Aligned[1];
            double seconds = Timing.once(() -> result[0] = monge.solve(
                    epsilon == 0
                            ? Alignment.between(Structure.of(x), Structure.of(y))
                            : Alignment.between(
                                            Structure.of(x).rescaled(),
                                            Structure.of(y).rescaled())
                                    .regularizedBy(Entropy.of(epsilon))));
            if (draw >= 0) {
                Timing theirs = Peer.run(
                        settings,
                        "align",
                        Map.of("x", x.coordinates(), "y", y.coordinates()),
                        Map.of("epsilon", epsilon));
                figures[0][draw] = seconds;
                figures[1][draw] = theirs.seconds();
                figures[2][draw] = theirs.seconds() / seconds;
                figures[3][draw] = result[0].cost() / theirs.cost();
                solved += result[0].outcome().claim().isPresent() ? 1 : 0;
            }
        }
        Comparison.row(
                name, draws, median(figures[0]), median(figures[1]), median(figures[2]), median(figures[3]), solved);
    }

    private static String median(double[] values) {
        return Messages.number(Ranking.quantile(values, 0.5), 4);
    }

    /** Six normal clusters, whose centres are three times as spread as they are. */
    private static PointCloud clusters(int size, int dimension, Random random) {
        Matrix centres = Matrix.generate(6, dimension, (cluster, k) -> 3 * random.nextGaussian());
        return PointCloud.of(Matrix.ofRows(size, dimension, (i, out) -> {
            int cluster = random.nextInt(6);
            for (int k = 0; k < dimension; k++) {
                out[k] = centres.get(cluster, k) + random.nextGaussian();
            }
        }));
    }
}
