package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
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
        IntStream.range(0, rounds).forEach(round -> sinkhorn(monge));
        PointGeometry images = Workloads.named("fashion", 4000, settings);
        IntStream.range(0, rounds).forEach(round -> distances(monge, images, settings));
    }

    private static void sinkhorn(Monge monge) {
        // In eight dimensions there is no coarse level, so an iteration is one pass and Anderson's step.
        PointGeometry points = Workloads.cube(SIZE, 8);
        Transport problem = Transport.over(points).regularizedBy(Entropy.of(0.01 * Workloads.meanCost(points)));
        List<Double> gaps = new ArrayList<>();
        long[] last = {0};
        Timing.median(() -> monge.solve(problem, SolveOptions.defaults().withListener(progress -> {
            gaps.add((System.nanoTime() - last[0]) / 1e9);
            last[0] = System.nanoTime();
        })));
        double bytes = (double) Float.BYTES * SIZE * SIZE;
        double[] seconds = passAndRead();
        row("Sinkhorn pass, GB/s (reference: a plain read)", bytes / seconds[0], bytes / seconds[1]);
        row(
                "whole iteration, GB/s (likewise)",
                bytes / Ranking.quantile(gaps.stream().mapToDouble(gap -> gap).toArray(), 0.5),
                bytes / seconds[1]);
    }

    private static void distances(Monge monge, PointGeometry images, Settings settings) {
        double operations =
                2.0 * images.rows() * images.columns() * images.sources().dimension();
        row(
                "distances, GFlop/s (reference: dgemm)",
                operations / Timing.median(() -> readEveryCost(monge, images)),
                operations / Peer.run(settings, "dgemm", images, Map.of()).seconds());
    }

    /** The seconds that all cores take for both products with the kernel, and to sum as many bytes as it holds. */
    private static double[] passAndRead() {
        int threads = Runtime.getRuntime().availableProcessors();
        int rows = SIZE / threads / 4 * 4;
        float[][] slabs = new float[threads][rows * SIZE];
        double[][] parts = new double[threads][rows * SIZE / 2];
        Arrays.stream(slabs).forEach(slab -> Arrays.fill(slab, 1));
        Arrays.stream(parts).forEach(part -> Arrays.fill(part, 1));
        Kernels kernels = KernelChoice.best();
        double[][] times = new double[2][300];
        for (int run = 0; run < times[0].length; run++) {
            times[0][run] = Timing.once(() -> Arrays.stream(slabs)
                    .parallel()
                    .forEach(slab -> KernelBenchmarks.pass(kernels, slab, new float[SIZE], new float[SIZE])));
            times[1][run] = Timing.once(() ->
                    Arrays.stream(parts).parallel().forEach(part -> part[0] = kernels.sum(part, part.length) % 2));
        }
        return new double[] {Ranking.quantile(times[0], 0.5), Ranking.quantile(times[1], 0.5)};
    }

    /** Computes each cost once, as a solver would, and does nothing with it. */
    private static Costs readEveryCost(Monge monge, PointGeometry points) {
        SolverContext context = monge.context("reader", SolveOptions.defaults());
        Costs costs = context.streamedCosts(points);
        context.workers().forEach(costs.rows(), Integer.MAX_VALUE, (from, to) -> IntStream.range(from, to)
                .forEach(costs.cursor()::read));
        return costs;
    }

    private static void row(String name, double ours, double reference) {
        Comparison.row(
                name,
                Messages.number(ours / 1e9, 3),
                Messages.number(reference / 1e9, 3),
                Math.round(100 * ours / reference) + "%");
    }
}
