package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.assign.Assignment;
import io.monge.core.Monge;
import io.monge.maps.DomainAdaptation;
import io.monge.nearest.EarthMovers;
import io.monge.nearest.NearestIndex;
import io.monge.nearest.Signature;
import io.monge.sinkhorn.Entropy;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Assignment against scipy, and the search for the nearest images against solving every pair. */
final class JobsSuite {
    private JobsSuite() {}

    static void run(Monge monge, Settings settings) {
        Comparison table = new Comparison("scipy");
        if (settings.includes("assign 4000")) {
            dense(monge, settings, table, 4000, 1, 1);
        }
        if (settings.includes("assign batch")) {
            dense(monge, settings, table, 100, 500, 20);
        }
        if (settings.includes("assign sparse")) {
            table.add("a million rows of ten", sparse(monge, 1_000_000), Timing.NONE);
        }
        if (settings.includes("adaptation")) {
            adaptation(monge, settings);
        }
        if (settings.includes("nearest")) {
            nearest(monge, settings);
        }
    }

    private static void dense(Monge monge, Settings settings, Comparison table, int size, int count, int repeats) {
        Random random = new Random(7);
        Matrix all = Matrix.generate(size * count, size, (i, j) -> random.nextDouble());
        List<Assignment> problems = IntStream.range(0, count)
                .mapToObj(k -> Assignment.over(
                        Geometry.of(Matrix.ofRows(size, size, (i, out) -> all.copyRow(k * size + i, out)))))
                .toList();
        double[] cost = {0};
        double seconds = Timing.median(() -> cost[0] = IntStream.range(0, count * repeats)
                .mapToDouble(k -> monge.solve(problems.get(k % count)).cost())
                .sum());
        table.add(
                count * repeats + " of " + size + " by " + size,
                new Timing(seconds, cost[0], 0),
                Peer.run(settings, "assign", Map.of("costs", all), Map.of("repeats", (double) repeats)));
    }

    private static Timing sparse(Monge monge, int size) {
        Random random = new Random(7);
        Matrix.SparseBuilder costs = Matrix.sparse(size, size);
        for (int i = 0; i < size; i++) {
            for (int j : IntStream.concat(IntStream.of(i), random.ints(9, 0, size))
                    .distinct()
                    .toArray()) {
                costs.add(i, j, random.nextDouble());
            }
        }
        Assignment problem = Assignment.over(Geometry.of(costs.build()));
        double[] cost = {0};
        return new Timing(Timing.once(() -> cost[0] = monge.solve(problem).cost()), cost[0], 0);
    }

    /** The targets are other images, at half the contrast and lit from one side. The classifier is the nearest neighbour. */
    private static void adaptation(Monge monge, Settings settings) {
        int size = 500;
        PointCloud images = Workloads.images(Workloads.fashion(settings), "train", 2 * size);
        byte[] labels = Workloads.bytes(Workloads.fashion(settings), "train-labels-idx1-ubyte.gz", 8, 2 * size);
        PointCloud sources = images.select(IntStream.range(0, size).toArray());
        PointCloud targets = PointCloud.of(
                Matrix.generate(size, 784, (i, k) -> (images.coordinates().get(size + i, k) + (k % 28) / 27.0) / 2));
        Transport exact = Transport.between(sources, targets);
        double unit = Workloads.meanCost(exact.geometry().points().orElseThrow());
        Transport entropic = exact.regularizedBy(Entropy.of(0.01 * unit));
        List<Byte> classes = IntStream.range(0, size).mapToObj(i -> labels[i]).toList();
        Comparison.header("training points", "accuracy");
        BiConsumer<String, double[][]> score = (name, moved) -> Comparison.row(
                name,
                IntStream.range(0, size)
                                .filter(j -> {
                                    double[] target = targets.point(j);
                                    return labels[size + j]
                                            == labels[
                                                    IntStream.range(0, size)
                                                            .boxed()
                                                            .min(Comparator.comparingDouble(
                                                                    i -> Metric.squaredEuclidean()
                                                                            .cost(moved[i], target)))
                                                            .orElseThrow()];
                                })
                                .count()
                        / (double) size);
        score.accept("as they are", sources.coordinates().toArray());
        score.accept("moved", monge.solve(entropic).barycentricMap());
        score.accept(
                "moved with labels",
                monge.solve(DomainAdaptation.of(entropic, classes, 0.01 * unit)).barycentricMap());
    }

    /** Every pair's time is estimated from one candidate in fifty. */
    private static void nearest(Monge monge, Settings settings) {
        int queries = 5;
        PointCloud images = Workloads.images(Workloads.fashion(settings), "train", 10_000 + queries);
        PointCloud pixels =
                PointCloud.of(Matrix.generate(784, 2, (k, axis) -> axis == 0 ? Math.floorDiv(k, 28) : k % 28));
        List<Signature> all = IntStream.range(0, images.size())
                .mapToObj(k -> Signature.of(pixels, images.point(k)))
                .toList();
        NearestIndex index = NearestIndex.of(all.subList(queries, all.size()));
        Comparison.header("query", "exact solves", "search, s", "every pair (estimated), s", "ratio");
        for (int q = 0; q < queries; q++) {
            Signature query = all.get(q);
            double every = 50
                    * Timing.once(() -> IntStream.range(0, index.candidates().size() / 50)
                            .forEach(k -> EarthMovers.distance(
                                    query, index.candidates().get(50 * k), monge::solve)));
            int[] solves = {0};
            double search = Timing.once(
                    () -> solves[0] = monge.solve(index.nearest(query, 10)).solves());
            Comparison.row(
                    q,
                    solves[0],
                    Messages.number(search, 3),
                    Messages.number(every, 3),
                    Messages.number(every / search, 3));
        }
    }
}
