package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Section 5.3 of the beta-potential thesis: Fashion-MNIST with 5% of MNIST mixed in, and the reverse. */
final class DetectionSuite {
    private static final int POLLUTION = 20;

    private DetectionSuite() {}

    static void accuracy(Monge monge, Settings settings) {
        PointCloud fashion = Workloads.images(Workloads.fashion(settings), "train", 60_000);
        PointCloud digits = Workloads.images(Workloads.mnist(settings), "t10k", 10_000);
        int draws = settings.integer("draws", 10);
        Comparison.header("data", "method", "outliers right, %", "inliers right, %", "mean", "area under ROC");
        for (String name : Stream.of("fashion 1000", "fashion 10000", "swapped 5000")
                .filter(settings::includes)
                .toList()) {
            int size = Integer.parseInt(name.split(" ", -1)[1]);
            boolean swapped = name.startsWith("swapped");
            Map<OutlierDetection.Method, double[]> means = new EnumMap<>(OutlierDetection.Method.class);
            for (int draw = 0; draw < draws; draw++) {
                OutlierDetection problem =
                        draw(swapped ? digits : fashion, swapped ? fashion : digits, size, 100 + draw);
                for (OutlierDetection.Method method : OutlierDetection.Method.values()) {
                    if (method.name().contains(settings.text("method", "").toUpperCase(Locale.ROOT))
                            && (method != OutlierDetection.Method.ROBOT || size <= settings.integer("robot", 1000))) {
                        OutlierDetection plain = problem.withMethod(method);
                        int percentile = settings.integer("percentile", 0);
                        double[] figures = judge(monge.solve(percentile > 0 ? plain.withPercentile(percentile) : plain)
                                .verdicts());
                        double[] mean = means.computeIfAbsent(method, key -> new double[figures.length]);
                        Arrays.setAll(mean, k -> mean[k] + figures[k] / draws);
                    }
                }
            }
            means.forEach((method, mean) -> Comparison.row(
                    name,
                    method.name().toLowerCase(Locale.ROOT),
                    Messages.number(100 * mean[0], 3),
                    Messages.number(100 * mean[1], 3),
                    Messages.number(50 * (mean[0] + mean[1]), 3),
                    Messages.number(mean[2], 3)));
        }
    }

    static void speed(Monge monge, Settings settings) {
        int size = settings.integer("size", 10_000);
        OutlierDetection problem = draw(
                Workloads.images(Workloads.fashion(settings), "train", 2 * size),
                Workloads.images(Workloads.mnist(settings), "t10k", size),
                size,
                1);
        new Comparison("numpy's distances")
                .add(
                        "detection " + size,
                        Timing.of(() -> monge.solve(problem)),
                        Peer.run(settings, "distances", problem.geometry(), Map.of()));
    }

    /** A clean set and, disjoint from it, a suspect set that begins with its outliers. */
    private static OutlierDetection draw(PointCloud inliers, PointCloud outliers, int size, long seed) {
        Random random = new Random(seed);
        int[] good = Ranking.ascending(random.doubles(inliers.size()).toArray());
        int[] bad = Ranking.ascending(random.doubles(outliers.size()).toArray());
        Matrix suspects =
                Matrix.ofRows(size, inliers.dimension(), (j, row) -> (j < size / POLLUTION ? outliers : inliers)
                        .coordinates()
                        .copyRow(j < size / POLLUTION ? bad[j] : good[size + j], row));
        return OutlierDetection.of(inliers.select(Arrays.copyOf(good, size)), PointCloud.of(suspects))
                .withSeed(seed);
    }

    /** The shares of outliers and of inliers judged right, and the chance that an outlier outscores an inlier. */
    private static double[] judge(List<Outliers.Verdict> verdicts) {
        List<Outliers.Verdict> bad = verdicts.subList(0, verdicts.size() / POLLUTION);
        List<Outliers.Verdict> good = verdicts.subList(bad.size(), verdicts.size());
        return new double[] {
            (double) bad.stream().filter(Outliers.Verdict::isOutlier).count() / bad.size(),
            (double) good.stream().filter(verdict -> !verdict.isOutlier()).count() / good.size(),
            bad.stream()
                    .flatMapToDouble(one -> good.stream()
                            .mapToDouble(
                                    other -> one.score() > other.score() ? 1 : one.score() == other.score() ? 0.5 : 0))
                    .average()
                    .orElseThrow()
        };
    }
}
