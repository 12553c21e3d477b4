package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.core.Monge;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The first solve of a fresh JVM with no options but the vector flag, beside POT and beside a JVM without the flag. */
final class FirstCallSuite {
    private static final int LARGE = 3000;
    private static final List<String> FLAG = List.of("--add-modules", "jdk.incubator.vector");

    private FirstCallSuite() {}

    static void run(Monge monge, Settings settings) {
        int runs = settings.integer("runs", 3);
        List<Case> cases = Stream.of(
                        Case.small(settings), Case.sinkhorn(settings), Case.exact(settings), Case.variety(settings))
                .flatMap(List::stream)
                .toList();
        System.out.println("importing POT: " + Messages.number(Peer.importSeconds(settings), 3) + " s");
        Comparison.header(
                "workload",
                "engine, s",
                "first call, s",
                "without the flag, s",
                "after warmUp, s",
                "warm, s",
                "POT, s",
                "ratio",
                "costs");
        List<List<Double>> logRatios = List.of(new ArrayList<>(), new ArrayList<>());
        for (Case each : cases) {
            Map<String, Matrix> arrays = each.arrays();
            Timing theirs = Peer.run(settings, "transport", arrays, Map.of("epsilon", each.epsilon()));
            Timing ours = Peer.withFiles(arrays, folder -> {
                double[] first = median(runs, command(FLAG, folder, each, false));
                Comparison.row(
                        each.name(),
                        Messages.number(first[0], 2),
                        Messages.number(first[1], 3),
                        Messages.number(median(runs, command(List.of(), folder, each, false))[1], 3),
                        Messages.number(median(1, command(FLAG, folder, each, true))[1], 3),
                        Messages.number(TransportSuites.warm(each, monge).seconds(), 3),
                        Messages.number(theirs.seconds(), 3),
                        Messages.number(theirs.seconds() / first[1], 3),
                        Messages.number(first[2], 7) + " / " + Messages.number(theirs.cost(), 7));
                return new Timing(first[1], first[2], first[3]);
            });
            if (each.points().rows() >= LARGE) {
                logRatios.get(each.epsilon() == 0 ? 0 : 1).add(Math.log(theirs.seconds() / ours.seconds()));
            }
        }
        System.out.println("geometric means from " + LARGE + " points on: exact " + mean(logRatios.get(0))
                + ", Sinkhorn " + mean(logRatios.get(1)));
    }

    private static String mean(List<Double> logarithms) {
        return Messages.number(
                Math.exp(logarithms.stream().mapToDouble(log -> log).average().orElse(Double.NaN)), 3);
    }

    private static List<String> command(List<String> options, Path folder, Case each, boolean warmUp) {
        // A host has the engine and its plugins, and not the hundreds of jars that the other suites need.
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry ->
                        entry.matches(".*(monge-(api|core|plugin)[^/]*|slf4j-api[^/]*|benchmarks.target.classes)"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, FirstCall.class.getName(), folder.toString()));
        Stream.of(each.points().sources().dimension(), each.epsilon(), warmUp)
                .map(String::valueOf)
                .forEach(command::add);
        return command;
    }

    /** The median of each number that the command prints. */
    private static double[] median(int runs, List<String> command) throws IOException {
        double[][] printed = new double[runs][];
        for (int run = 0; run < runs; run++) {
            printed[run] =
                    Peer.numbersFrom(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD), 4);
        }
        double[] medians = new double[4];
        Arrays.setAll(
                medians,
                k -> Ranking.quantile(
                        Stream.of(printed).mapToDouble(row -> row[k]).toArray(), 0.5));
        return medians;
    }
}
