package io.monge.benchmarks;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Transport against POT and HiGHS. Each timed call starts from the points, so it includes computing the costs. */
final class TransportSuites {
    private TransportSuites() {}

    private static Transport fresh(PointGeometry points) {
        return Transport.between(points.sources(), points.targets());
    }

    static Timing warm(Case each, Monge monge) {
        return Timing.of(() -> {
            Transport exact = fresh(each.points()).withMargins(each.margins());
            return monge.solve(each.epsilon() == 0 ? exact : exact.regularizedBy(Entropy.of(each.epsilon())));
        });
    }

    /** Times each case warm, beside POT. */
    static void compare(List<Case> cases, Monge monge, Settings settings) {
        Comparison table = new Comparison("POT");
        for (Case each : cases) {
            Timing ours = warm(each, monge);
            table.add(
                    each.name(),
                    ours,
                    Peer.run(settings, "transport", each.arrays(), Map.of("epsilon", each.epsilon())));
        }
        table.printMean();
    }

    /** Monge's time includes the plan and the certificate, and POT's only the distance. */
    static void line(Monge monge, Settings settings) {
        int size = settings.integer("size", 1_000_000);
        PointGeometry points = Workloads.cube(size, 1);
        new Comparison("POT")
                .add(
                        "exact, line " + size,
                        Timing.of(() -> monge.solve(fresh(points))),
                        Peer.run(settings, "line", points, Map.of()));
    }

    static void compose(Monge monge, Settings settings) {
        int size = settings.integer("size", 1000);
        PointGeometry points = Workloads.cube(size, 2);
        double mean = Workloads.meanCost(points);
        double meanEntry = 1.0 / size / size;
        Comparison table = new Comparison("peer");
        for (double fraction : new double[] {0.05, 0.01}) {
            String name = "entropy " + fraction + ", capacity of 10 mean entries (peer: Monge without it)";
            if (settings.includes(name)) {
                Regularization entropy = Entropy.of(fraction * mean);
                table.add(
                        name,
                        Timing.of(() -> monge.solve(
                                fresh(points).regularizedBy(entropy).subjectTo(Capacity.atMost(10 * meanEntry)))),
                        Timing.of(() -> monge.solve(fresh(points).regularizedBy(entropy))));
            }
        }
        if (settings.includes("quadratic")) {
            double epsilon = 0.1 * size * mean;
            table.add(
                    "quadratic (peer: POT's ot.smooth)",
                    Timing.of(() -> monge.solve(fresh(points).regularizedBy(Quadratic.of(epsilon)))),
                    Peer.run(settings, "quadratic", points, Map.of("epsilon", epsilon)));
        }
        if (settings.includes("exact")) {
            double limit = 0.1 / size;
            table.add(
                    "exact, capacity of a tenth of a row (peer: HiGHS)",
                    Timing.of(() -> monge.solve(fresh(points).subjectTo(Capacity.atMost(limit)))),
                    Peer.run(settings, "capacity", points, Map.of("limit", limit)));
        }
    }

    static void batch(Monge monge, Settings settings) {
        int count = 5000;
        int size = settings.integer("size", 20);
        PointGeometry all = Workloads.cube(count * size, 8);
        List<PointCloud[]> pairs = IntStream.range(0, count)
                .mapToObj(k -> IntStream.range(k * size, (k + 1) * size).toArray())
                .map(rows -> new PointCloud[] {
                    all.sources().select(rows), all.targets().select(rows)
                })
                .toList();
        double[] mean = new double[1];
        double seconds = Timing.median(() -> mean[0] = monge
                .solveAll(
                        pairs.stream()
                                .map(pair -> Transport.between(pair[0], pair[1]))
                                .toList(),
                        SolveOptions.defaults())
                .stream()
                .mapToDouble(result -> result.status() == Status.SOLVED ? result.cost() : Double.NaN)
                .average()
                .orElseThrow());
        new Comparison("POT")
                .add(
                        count + " exact problems of " + size + " by " + size + " in 8 dimensions",
                        new Timing(seconds, mean[0], 0),
                        Peer.run(settings, "batch", all, Map.of("size", (double) size)));
    }

    /** Beside POT's exact solver that, like ours, stores no costs. */
    static void lazy(Monge monge, Settings settings) {
        PointGeometry points = Workloads.cube(settings.integer("size", 10_000), 2);
        new Comparison("POT, lazy")
                .add(
                        "exact, plane " + points.rows(),
                        Timing.briefly(() -> monge.solve(Transport.over(points))),
                        Peer.run(settings, "lazy", points, Map.of()));
    }
}
