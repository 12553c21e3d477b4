package io.monge.benchmarks;

import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Sinkhorn between large clouds, as {@link LargeRuns}. A row is named by its workload and by epsilon's share
 * of the mean cost, as in {@code only=plane/1e-4}.
 */
final class LargeEntropicSuite {
    private LargeEntropicSuite() {}

    static void run(Monge unused, Settings settings) throws IOException {
        LargeRuns.table(workloads(settings).keySet(), settings);
    }

    static Map<String, Supplier<Problem<?>>> workloads(Settings settings) {
        Map<String, IntFunction<Transport>> workloads = new LinkedHashMap<>();
        workloads.put("plane", size -> Transport.over(Workloads.cube(size, 2)));
        workloads.put("cube", size -> Transport.over(Workloads.cube(size, 3)));
        workloads.put("towns", LargeEntropicSuite::towns);
        workloads.put("shells", LargeEntropicSuite::shells);
        Map<String, Supplier<Problem<?>>> problems = new LinkedHashMap<>();
        workloads.forEach((name, workload) -> {
            for (String share : List.of("1e-2", "1e-3", "1e-4", "1e-5")) {
                problems.put(name + "/" + share, () -> {
                    Transport problem = workload.apply(settings.integer("size", 200_000));
                    double mean = Workloads.meanCost((PointGeometry) problem.geometry());
                    return problem.regularizedBy(Entropy.of(Double.parseDouble(share) * mean));
                });
            }
        });
        return problems;
    }

    /** Weighted points round 40 centres of many sizes, against a third as many round 25 others. */
    private static Transport towns(int size) {
        Random random = new Random(2);
        Margins weights = Margins.of(
                random.doubles(size, 0.1, 1).toArray(),
                random.doubles(size / 3, 0.1, 1).toArray());
        return Transport.between(round(40, size, random), round(25, size / 3, random))
                .withMargins(weights.normalized());
    }

    private static PointCloud round(int towns, int size, Random random) {
        Matrix centres = Matrix.generate(towns, 3, (town, k) -> random.nextDouble());
        return PointCloud.of(Matrix.generate(
                size,
                2,
                (i, k) ->
                        centres.get(i % towns, k) + (0.01 + 0.06 * centres.get(i % towns, 2)) * random.nextGaussian()));
    }

    /** The surface of a sphere against that of a ring. */
    private static Transport shells(int size) {
        Random random = new Random(3);
        double[][] sphere = new double[size][];
        double[][] ring = new double[size][];
        for (int i = 0; i < size; i++) {
            sphere[i] = revolved(0, Math.asin(random.nextDouble(-1, 1)), 1, random);
            ring[i] = revolved(1, random.nextDouble(2 * Math.PI), 0.4, random);
        }
        return Transport.over(Geometry.between(PointCloud.of(sphere), PointCloud.of(ring), Metric.squaredEuclidean()));
    }

    private static double[] revolved(double offset, double angle, double radius, Random random) {
        double turn = random.nextDouble(2 * Math.PI);
        double distance = offset + radius * Math.cos(angle);
        return new double[] {distance * Math.cos(turn), distance * Math.sin(turn), radius * Math.sin(angle)};
    }
}
