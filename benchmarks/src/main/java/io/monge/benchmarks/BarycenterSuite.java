package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Barycenters of the first threes of the MNIST test set, against HiGHS's interior-point method, and large ones of drawn
 * images and demand maps. Those are {@link LargeRuns}, and {@code size=} sets their side.
 */
final class BarycenterSuite {
    private BarycenterSuite() {}

    static void run(Monge monge, Settings settings) throws IOException {
        Set<String> large = workloads(settings).keySet();
        LargeRuns.table(large, settings);
        if (large.stream().noneMatch(settings::includes) || settings.includes("threes")) {
            threes(monge, settings);
        }
    }

    static Map<String, Supplier<Problem<?>>> workloads(Settings settings) {
        int image = settings.integer("size", 128);
        int map = settings.integer("size", 100);
        Map<String, Supplier<Problem<?>>> large = new LinkedHashMap<>();
        large.put("shapes-1", () -> BarycenterWorkloads.shapes(image));
        large.put("shapes-2", () -> BarycenterWorkloads.otherShapes(image));
        large.put("dense-images", () -> BarycenterWorkloads.denseImages(image, 7));
        large.put("demand-1", () -> BarycenterWorkloads.demand(map, 1000, 2, Metric.squaredEuclidean(), 1));
        large.put("demand-2", () -> BarycenterWorkloads.demand(map, 1000, 1.3, Metric.euclidean(), 11));
        return large;
    }

    private static void threes(Monge monge, Settings settings) {
        String folder = Workloads.mnist(settings);
        PointCloud images = Workloads.images(folder, "t10k", 2000);
        byte[] digits = Workloads.bytes(folder, "t10k-labels-idx1-ubyte.gz", 8, 2000);
        IntFunction<Matrix> threes = count -> images.select(IntStream.range(0, digits.length)
                        .filter(k -> digits[k] == 3)
                        .limit(count)
                        .toArray())
                .coordinates();
        Timing highs = settings.includes("10 threes")
                ? Peer.run(settings, "barycenter", Map.of("images", threes.apply(10)), Map.of())
                : Timing.NONE;
        Comparison table = new Comparison("HiGHS");
        for (Map.Entry<Integer, Double> setting :
                List.of(Map.entry(10, 1e-3), Map.entry(10, 1e-5), Map.entry(100, 1e-3))) {
            String name = setting.getKey() + " threes to " + Messages.number(setting.getValue());
            if (settings.includes(name)) {
                Matrix histograms = threes.apply(setting.getKey());
                table.add(
                        name,
                        Timing.of(() -> monge.solve(
                                Barycenter.of(Geometry.grid(28, 28), histograms),
                                SolveOptions.defaults().withTolerance(setting.getValue()))),
                        setting.getKey() == 10 ? highs : Timing.NONE);
            }
        }
    }
}
