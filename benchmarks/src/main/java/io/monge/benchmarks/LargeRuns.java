package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.Status;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Solves each large workload once, in a fresh JVM with a heap of 2 GB, and gives its time in seconds and in U: the time of
 * POT's exact solve of plane 10,000, taken just before the table. The time includes the certificate and, for a regularized
 * plan, its map.
 */
public final class LargeRuns {
    private LargeRuns() {}

    static void table(Set<String> workloads, Settings settings) throws IOException {
        List<String> names = workloads.stream().filter(settings::includes).toList();
        if (names.isEmpty()) {
            return;
        }
        Settings plane = Settings.parse(List.of("only=plane 10000"));
        double unit = Peer.run(settings, "transport", Case.exact(plane).get(0).arrays(), Map.of("epsilon", 0.0))
                .seconds();
        System.out.println("U is " + Messages.number(unit, 3) + " s");
        Comparison.header("workload", "seconds", "in U", "error");
        for (String name : names) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "--add-modules=jdk.incubator.vector",
                    "-Xmx2g",
                    "-XX:+UseTransparentHugePages",
                    "-cp",
                    System.getProperty("java.class.path"),
                    LargeRuns.class.getName(),
                    name));
            settings.values().forEach((key, value) -> command.add(key + "=" + value));
            double[] figures =
                    Peer.numbersFrom(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT), 3);
            Comparison.row(
                    name,
                    Messages.number(figures[0], 3),
                    Messages.number(figures[0] / unit, 2),
                    Messages.number(figures[1], 1) + (figures[2] == 1 ? "" : ", not solved"));
        }
    }

    /** Solves the named workload, and prints the seconds, the certificate's error, and 1 if it is solved. */
    public static void main(String[] arguments) {
        Settings settings = Settings.parse(List.of(arguments).subList(1, arguments.length));
        Map<String, Supplier<Problem<?>>> workloads = new HashMap<>(LargeExactSuite.workloads(settings));
        workloads.putAll(LargeEntropicSuite.workloads(settings));
        workloads.putAll(BarycenterSuite.workloads(settings));
        Problem<?> problem = Objects.requireNonNull(workloads.get(arguments[0])).get();
        long start = System.nanoTime();
        try (Monge monge = Monge.create()) {
            Result result = monge.solve(problem);
            if (problem instanceof Transport transport
                    && transport.regularization().isPresent()
                    && result instanceof TransportResult answer) {
                answer.barycentricMap();
            }
            System.out.println((System.nanoTime() - start) / 1e9 + " "
                    + result.certificate().error() + " " + (result.status() == Status.SOLVED ? 1 : 0));
        }
    }
}
