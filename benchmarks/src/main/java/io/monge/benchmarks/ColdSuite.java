package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.PointGeometry;
import io.monge.core.Monge;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Whole processes, from start to exit: the launcher against {@code java -version}, and against Python with POT. To time an
 * unzipped distribution, name its script as {@code launcher=FILE}.
 */
final class ColdSuite {
    private static final int SHORT_RUNS = 15;
    private static final int LONG_RUNS = 3;

    private ColdSuite() {}

    static void run(Monge unused, Settings settings) {
        Path root = Path.of(System.getProperty("monge.root"));
        String launcher = settings.text("launcher", root.resolve("monge").toString());
        Comparison.header("workload", "Monge, s", "peer, s", "ratio");
        compare(
                "the README's example (peer: java -version)",
                SHORT_RUNS,
                List.of(
                        launcher,
                        "solve",
                        root.resolve("examples/wine-barolo.csv").toString(),
                        root.resolve("examples/wine-barbera.csv").toString(),
                        "--standardize"),
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version"));
        for (int size : new int[] {500, 4000}) {
            PointGeometry points = Workloads.cube(size, 2);
            for (double epsilon : new double[] {0, 0.01 * Workloads.meanCost(points)}) {
                Peer.withFiles(Peer.arraysOf(points), folder -> {
                    List<String> ours = new ArrayList<>(List.of(
                            launcher,
                            "solve",
                            folder.resolve("x.npy").toString(),
                            folder.resolve("y.npy").toString()));
                    ours.addAll(epsilon == 0 ? List.of() : List.of("--epsilon", String.valueOf(epsilon)));
                    compare(
                            (epsilon == 0 ? "exact" : "Sinkhorn") + ", plane " + size + " (peer: POT)",
                            size > 500 ? LONG_RUNS : SHORT_RUNS,
                            ours,
                            Peer.command("once", folder, Map.of("epsilon", epsilon)));
                    return Timing.NONE;
                });
            }
        }
    }

    /** The two take turns, after a run of each that builds what is missing and fills the file cache. */
    private static void compare(String workload, int runs, List<String> ours, List<String> theirs) {
        seconds(ours);
        seconds(theirs);
        double[][] times = new double[2][runs];
        for (int run = 0; run < runs; run++) {
            times[0][run] = seconds(ours);
            times[1][run] = seconds(theirs);
        }
        double own = Ranking.quantile(times[0], 0.5);
        double other = Ranking.quantile(times[1], 0.5);
        Comparison.row(workload, Messages.number(own, 3), Messages.number(other, 3), Messages.number(other / own, 3));
    }

    private static double seconds(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        return Timing.once(() -> {
            try {
                if (builder.start().onExit().join().exitValue() != 0) {
                    throw new IllegalStateException("this failed: " + String.join(" ", command));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
