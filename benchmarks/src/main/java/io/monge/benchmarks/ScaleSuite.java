package io.monge.benchmarks;

import io.monge.api.Effort;
import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import java.util.stream.IntStream;

/** One solve of a large problem, with the heap that it held. Run each alone, with MONGE_OPTS setting the heap's limit. */
final class ScaleSuite {
    private ScaleSuite() {}

    static void run(Monge monge, Settings settings) {
        Comparison.header(
                "workload",
                "status",
                "seconds",
                "iterations",
                "error",
                "most heap after a collection, MB",
                "limit, MB");
        if (settings.includes("exact")) {
            PointGeometry points = Workloads.cube(settings.integer("size", 50_000), 2);
            measure("exact, plane " + points.rows(), monge, Transport.over(points));
        }
        if (settings.includes("sinkhorn")) {
            PointGeometry points = Workloads.cube(settings.integer("size", 100_000), 2);
            measure(
                    "Sinkhorn, plane " + points.rows(),
                    monge,
                    Transport.over(points).regularizedBy(Entropy.of(0.01 * Workloads.meanCost(points))));
        }
        if (settings.includes("grid")) {
            int side = settings.integer("size", 256);
            measure(
                    "Sinkhorn, images of side " + side,
                    monge,
                    Transport.over(Geometry.grid(side, side))
                            .withMargins(Margins.of(ring(side, 0.4, 0.1), ring(side, 0.55, 0.3))
                                    .normalized())
                            .regularizedBy(Entropy.of(0.01 * side * side / 3)));
        }
    }

    private static double[] ring(int side, double centre, double radius) {
        return IntStream.range(0, side * side)
                .mapToDouble(k ->
                        Math.hypot(Math.floorDiv(k, side) - centre * side, k % side - centre * side) / side - radius)
                .map(distance -> 0.01 + Math.exp(-200 * distance * distance))
                .toArray();
    }

    private static void measure(String name, Monge monge, Transport problem) {
        long[] most = {0};
        long[] next = {1};
        // Collections at iterations 1, 4, 16 and so on show what is really held, and cost little.
        TransportResult result = monge.solve(problem, SolveOptions.defaults().withListener(progress -> {
            if (progress.iteration() >= next[0]) {
                next[0] = 4 * progress.iteration();
                System.gc();
                most[0] = Math.max(
                        most[0],
                        Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory());
            }
        }));
        Effort effort = result.outcome().effort();
        Comparison.row(
                name,
                result.status(),
                Messages.number(effort.elapsed().toMillis() / 1e3, 3),
                effort.iterations(),
                Messages.number(result.certificate().error(), 1),
                most[0] >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
    }
}
