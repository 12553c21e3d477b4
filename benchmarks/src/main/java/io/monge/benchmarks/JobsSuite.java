package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;
import io.monge.core.Monge;
import io.monge.nearest.EarthMovers;
import io.monge.nearest.NearestIndex;
import io.monge.nearest.Signature;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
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
        if (settings.includes("assign clouds")) {
            table.add("100,000 points a side in the plane", clouds(monge, 100_000), Timing.NONE);
        }
        if (settings.includes("adaptation")) {
            AdaptationTrial.run(monge, settings);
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
        List<Assignment> batch = Collections.nCopies(repeats, problems).stream()
                .flatMap(List::stream)
                .toList();
        double[] cost = {0};
        double seconds = warm(() -> cost[0] = monge.solveAll(batch, SolveOptions.defaults()).stream()
                .mapToDouble(JobsSuite::solvedCost)
                .sum());
        table.add(
                count * repeats + " of " + size + " by " + size,
                new Timing(seconds, cost[0], 0),
                Peer.run(settings, "assign", Map.of("costs", all), Map.of("repeats", (double) repeats)));
    }

    /** The median of three runs after two seconds of warming up, which keeps the suite short. */
    private static double warm(Runnable work) {
        for (double spent = 0; spent < 2; ) {
            spent += Timing.once(work);
        }
        return IntStream.range(0, 3)
                .mapToDouble(run -> Timing.once(work))
                .sorted()
                .toArray()[1];
    }

    private static double solvedCost(Matching matching) {
        if (matching.status() != Status.SOLVED) {
            throw new IllegalStateException(matching.outcome().toString());
        }
        return matching.cost();
    }

    private static Timing once(Monge monge, Geometry geometry) {
        double[] cost = {0};
        return new Timing(Timing.once(() -> cost[0] = solvedCost(monge.solve(Assignment.over(geometry)))), cost[0], 0);
    }

    private static Timing clouds(Monge monge, int size) {
        Random random = new Random(7);
        Supplier<PointCloud> cloud = () -> PointCloud.of(Matrix.generate(size, 2, (i, k) -> random.nextDouble()));
        return once(monge, Geometry.between(cloud.get(), cloud.get(), Metric.squaredEuclidean()));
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
        return once(monge, Geometry.of(costs.build()));
    }

    /** Every pair's time is estimated from one candidate in 200. */
    private static void nearest(Monge monge, Settings settings) {
        int queries = 5;
        PointCloud images = Workloads.images(Workloads.fashion(settings), "train", 10_000 + queries);
        PointCloud pixels =
                PointCloud.of(Matrix.generate(784, 2, (k, axis) -> axis == 0 ? Math.floorDiv(k, 28) : k % 28));
        List<Signature> all = IntStream.range(0, images.size())
                .mapToObj(k -> Signature.of(pixels, images.point(k)))
                .toList();
        NearestIndex index = NearestIndex.of(all.subList(queries, all.size()));
        monge.solve(index.nearest(all.get(0), 10)); // warms up both sides
        Comparison.header("query", "exact solves", "search, s", "every pair (estimated), s", "ratio");
        for (int q = 0; q < queries; q++) {
            Signature query = all.get(q);
            double every = 200
                    * Timing.once(() -> IntStream.range(0, index.candidates().size() / 200)
                            .forEach(k -> EarthMovers.distance(
                                    query, index.candidates().get(200 * k), monge::solve)));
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
