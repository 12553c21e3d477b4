package io.monge.benchmarks;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import io.monge.cli.report.Chart;
import io.monge.core.Monge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The generalized Sinkhorn algorithm: its speed, and the paper's convergence plots. */
final class BridgeSuites {
    private static final List<String> DIVERGENCES =
            List.of("kl", "jeffreys", "jensen-shannon", "chi-squared", "binomial:trials=10", "hellinger");

    private BridgeSuites() {}

    /** A log-normal reference, and margins within half of its own. */
    static void speed(Monge monge, Settings settings) {
        int size = settings.integer("size", 2000);
        Random random = new Random(1);
        Matrix reference = Matrix.generate(size, size, (i, j) -> Math.exp(random.nextGaussian() - 0.5) / size / size);
        Margins margins = Margins.of(
                        random.doubles(size, 0.5, 1.5).toArray(),
                        random.doubles(size, 0.5, 1.5).toArray())
                .normalized();
        Comparison table = new Comparison("numpy");
        for (String spec : Stream.concat(DIVERGENCES.stream(), Stream.of("geometric"))
                .filter(settings::includes)
                .toList()) {
            Regularizer divergence = monge.catalog().regularizers().create(spec);
            Timing ours = Timing.of(
                    () -> monge.solve(
                            Bridge.of(reference, margins.source(), margins.target(), divergence),
                            SolveOptions.defaults().withTolerance(1e-8)),
                    Certificate::objective);
            table.add(
                    "bridge " + size + ", " + spec,
                    ours,
                    Peer.run(
                            settings,
                            "bridge_" + spec.replaceFirst(":.*", "").replace('-', '_'),
                            Map.of(
                                    "reference",
                                    reference,
                                    "rows",
                                    Matrix.ofRowMajor(size, 1, margins.source()),
                                    "columns",
                                    Matrix.ofRowMajor(1, size, margins.target())),
                            Map.of()));
        }
    }

    /** Appendix C's twelve settings at 100 by 100 under the plain iteration, with a plot for each. */
    static void plots(Monge monge, Settings settings) throws IOException {
        int size = 100;
        Path folder = Files.createDirectories(Path.of(settings.text("out", "target/plots")));
        SolveOptions plain = SolveOptions.defaults()
                .withSolver("generalized-sinkhorn:accelerated=false")
                .withTolerance(1e-10)
                .withMaxIterations(1000);
        Comparison.header(Stream.concat(Stream.of("margins, cost, epsilon"), DIVERGENCES.stream())
                .toArray(String[]::new));
        for (String shape : List.of("uniform", "gaussian")) {
            Random random = new Random(1);
            Margins margins = (shape.equals("uniform")
                            ? Margins.of(
                                    random.doubles(size).toArray(),
                                    random.doubles(size).toArray())
                            : Margins.of(bells(size, 0.5), bells(size, 0.25, 0.75)))
                    .normalized();
            for (String kind : List.of("random", "l2")) {
                Geometry cost = Geometry.of(Matrix.generate(
                        size, size, (i, j) -> kind.equals("l2") ? Math.pow(i - j, 2) / size : random.nextDouble()));
                for (int epsilon : new int[] {1, 10, 100}) {
                    Chart chart = new Chart("iteration", "L1 marginal error", true);
                    List<String> cells = new ArrayList<>(List.of(shape + ", " + kind + ", " + epsilon));
                    for (String spec : DIVERGENCES) {
                        BridgeResult result = monge.solve(
                                Bridge.ofCost(
                                        cost,
                                        epsilon,
                                        margins,
                                        monge.catalog().regularizers().create(spec)),
                                plain);
                        double[] errors = result.hasTable() ? result.errors() : new double[0];
                        chart.line(
                                spec.replaceFirst(":.*", ""),
                                IntStream.rangeClosed(1, errors.length)
                                        .asDoubleStream()
                                        .toArray(),
                                errors);
                        cells.add(
                                result.status() == Status.SOLVED
                                        ? String.valueOf(errors.length)
                                        : result.status().toString());
                    }
                    Files.writeString(
                            folder.resolve("bridge-" + shape + "-" + kind + "-" + epsilon + ".svg"),
                            chart.draw() + "\n");
                    Comparison.row(cells.toArray());
                }
            }
        }
        System.out.println("iterations to 1e-10; the plots are in " + folder);
    }

    private static double[] bells(int size, double... centres) {
        return IntStream.range(0, size)
                .mapToDouble(k -> Arrays.stream(centres)
                        .map(centre -> Math.exp(-Math.pow((k / (size - 1.0) - centre) / 0.15, 2) / 2))
                        .sum())
                .toArray();
    }
}
