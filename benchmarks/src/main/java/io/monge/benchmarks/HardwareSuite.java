package io.monge.benchmarks;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.kernel.KernelChoice;
import io.monge.sinkhorn.Entropy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The two hot loops against what the machine can do: its memory bandwidth, and OpenBLAS's dgemm. */
final class HardwareSuite {
    private static final int SIZE = 8000;

    private HardwareSuite() {}

    /** The machine's speed drifts, so each loop takes turns with its reference, and every round is printed. */
    static void run(Monge monge, Settings settings) {
        Comparison.header("loop", "Monge", "reference", "share");
        int rounds = settings.integer("rounds", 3);
        IntStream.range(0, rounds).forEach(round -> sinkhornPass(monge));
        PointGeometry images = Workloads.named("fashion", 4000, settings);
        IntStream.range(0, rounds).forEach(round -> distances(monge, images, settings));
    }

    private static void sinkhornPass(Monge monge) {
        PointGeometry plane = Workloads.cube(SIZE, 2);
        Transport problem = Transport.over(plane).regularizedBy(Entropy.of(0.01 * Workloads.meanCost(plane)));
        List<Double> gaps = new ArrayList<>();
        long[] last = {0};
        Timing.median(() -> monge.solve(problem, SolveOptions.defaults().withListener(progress -> {
            gaps.add((System.nanoTime() - last[0]) / 1e9);
            last[0] = System.nanoTime();
        })));
        double bytes = (double) Float.BYTES * SIZE * SIZE;
        row(
                "Sinkhorn pass, GB/s (reference: a plain read)",
                bytes / Ranking.quantile(gaps.stream().mapToDouble(gap -> gap).toArray(), 0.5),
                bytes / read());
    }

    private static void distances(Monge monge, PointGeometry images, Settings settings) {
        double operations =
                2.0 * images.rows() * images.columns() * images.sources().dimension();
        row(
                "distances, GFlop/s (reference: dgemm)",
                operations
                        / Timing.median(() ->
                                monge.solve(Transport.over(images), new ReadsEveryCost(), SolveOptions.defaults())),
                operations / Peer.run(settings, "dgemm", images, Map.of()).seconds());
    }

    /** The seconds that all cores take to sum as many bytes as the kernel holds. */
    private static double read() {
        int threads = Runtime.getRuntime().availableProcessors();
        double[][] parts = new double[threads][SIZE * SIZE / 2 / threads];
        Arrays.stream(parts).forEach(part -> Arrays.fill(part, 1));
        Kernels kernels = KernelChoice.best();
        double[] total = new double[1];
        return Timing.median(() -> total[0] += Arrays.stream(parts)
                .parallel()
                .mapToDouble(part -> kernels.sum(part, part.length))
                .sum());
    }

    /** Computes each cost once, as a solver would, and does nothing with it. */
    private record ReadsEveryCost() implements Solver<Transport, TransportResult> {
        @Override
        public String name() {
            return "reader";
        }

        @Override
        public Class<Transport> problemType() {
            return Transport.class;
        }

        @Override
        public Support supports(Transport problem) {
            return Support.yes(Support.ON_REQUEST);
        }

        @Override
        public TransportResult solve(Transport problem, SolverContext context) {
            Costs costs = context.streamedCosts(problem.geometry());
            context.workers().forEach(costs.rows(), Integer.MAX_VALUE, (from, to) -> IntStream.range(from, to)
                    .forEach(costs.cursor()::read));
            return problem.unanswered(Outcome.stopped("it only reads", Certificate.NONE, context.effort()));
        }
    }

    private static void row(String name, double ours, double reference) {
        Comparison.row(
                name,
                Messages.number(ours / 1e9, 3),
                Messages.number(reference / 1e9, 3),
                Math.round(100 * ours / reference) + "%");
    }
}
