package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import io.monge.bridge.Diagnostics;
import io.monge.cli.input.Inputs;
import io.monge.cli.read.Table;
import io.monge.cli.report.TransportFigures;
import io.monge.cli.write.Formats;
import io.monge.cli.write.Labels;
import io.monge.cli.write.Summary;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code monge bridge}. */
@Command(
        name = "bridge",
        description = "Find the table nearest to a reference that has given row and column sums, as in raking.",
        footer =
                "%nExample:%n  monge bridge --reference examples/wine-sample.csv --row-sums examples/wine-by-cultivar.csv \\%n      --column-sums examples/wine-by-alcohol.csv")
final class BridgeCommand implements Task {
    @Option(names = "--reference", paramLabel = "FILE", description = "The table to stay near; its zeros stay zero.")
    @Nullable
    String reference;

    @Option(
            names = "--cost",
            paramLabel = "FILE",
            description = "Costs, for the reference exp(-cost / epsilon) times the sums.")
    @Nullable
    String cost;

    @Option(names = "--epsilon", paramLabel = "E", description = "The scale of --cost.")
    @Nullable
    Double epsilon;

    @Option(names = "--row-sums", paramLabel = "FILE", required = true, description = "What each row must add up to.")
    String rowSums = "";

    @Option(
            names = "--column-sums",
            paramLabel = "FILE",
            required = true,
            description = "What each column must add up to.")
    String columnSums = "";

    @Option(names = "--normalize", description = "Scale both sets of sums to a total of 1.")
    boolean normalize;

    @Option(
            names = "--divergence",
            paramLabel = "SPEC",
            description =
                    "kl (default), jeffreys, jensen-shannon, hellinger, chi-squared[:signed=true], binomial:trials=N, bernoulli or geometric.")
    String divergence = "kl";

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Write the table: .npy for the matrix, .csv for its non-zero entries.")
    @Nullable
    Path plan;

    @Option(
            names = "--table",
            paramLabel = "FILE",
            description = "Write the table laid out like the reference, as .csv or .npy.")
    @Nullable
    Path table;

    @Option(names = "--density", paramLabel = "FILE", description = "Write the table over the reference, likewise.")
    @Nullable
    Path density;

    @Option(names = "--diagnostics", description = "Report kappa, tameness, and the rates and bounds of the theory.")
    boolean diagnostics;

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        String file = reference != null ? reference : cost;
        if (file == null || (reference != null) == (cost != null) || (cost != null) != (epsilon != null)) {
            throw new InvalidInputException("give --reference FILE, or else --cost FILE with --epsilon E");
        }
        try (Session session = new Session(console, options)) {
            Regularizer function = session.monge.catalog().regularizers().create(divergence);
            Table given = session.files.read(file);
            Matrix matrix = given.matrix();
            Labels rows = Inputs.rowLabels(given);
            Labels columns = Inputs.columnLabels(given, matrix);
            Bridge problem = problem(
                    given,
                    matrix,
                    sums(session, rowSums, rows, function),
                    sums(session, columnSums, columns, function),
                    function);
            session.outputs.claim("--plan", plan, ".npy", ".csv");
            session.outputs.claim("--table", table, ".csv", ".npy");
            session.outputs.claim("--density", density, ".csv", ".npy");
            BridgeResult result = session.solve(problem);
            Summary summary =
                    Summary.of(result.outcome()).line("size", rows.size() + " rows, " + columns.size() + " columns");
            Session.addObstacle(summary, result.outcome(), rows, columns);
            session.report.add(() -> List.of(TransportFigures.table(
                    "Before", "The reference table.", rows, columns, problem.reference()::copyRow)));
            if (result.hasTable()) {
                session.report.add(() -> List.of(TransportFigures.table(
                        "After", "The nearest table with the given sums.", rows, columns, result.table()::copyRow)));
                describe(summary, result);
                session.outputs.add(plan, path -> Formats.plan(path, result.table(), rows, columns));
                session.outputs.add(table, path -> Formats.table(path, "", rows, columns, result.table()::copyRow));
                session.outputs.add(density, path -> Formats.table(path, "", rows, columns, result.density()::copyRow));
            }
            return session.finish(summary, result.outcome());
        }
    }

    private double[] sums(Session session, String file, Labels lines, Regularizer function) {
        Table sums = session.files.read(file);
        double[] values = function.domain().lower() < 0 && !normalize
                ? Inputs.vector(sums, lines, null)
                : Inputs.weights(sums, lines, null);
        return normalize ? Margins.of(values, values).normalized().source() : values;
    }

    private Bridge problem(Table given, Matrix matrix, double[] rows, double[] columns, Regularizer function) {
        if (Math.abs(Sums.of(rows) - Sums.of(columns)) > 1e-6 * Sums.distance(columns, new double[columns.length])) {
            throw new InvalidInputException("the row sums total " + Messages.number(Sums.of(rows))
                    + " but the column sums total " + Messages.number(Sums.of(columns))
                    + "; a table has one total, so correct them or add --normalize");
        }
        Double scale = epsilon;
        return Inputs.from(
                given,
                () -> scale == null
                        ? Bridge.of(matrix, rows, columns, function)
                        : Bridge.ofCost(Geometry.of(matrix), scale, Margins.of(rows, columns), function));
    }

    private void describe(Summary summary, BridgeResult result) {
        summary.field("rowPotential", result.potentials().row())
                .field("columnPotential", result.potentials().column())
                .field("errors", result.errors());
        if (diagnostics) {
            Diagnostics theory = result.diagnostics();
            summary.figure("kappa", "kappa", theory.kappa(), 4)
                    .figure("tameness", "tameness", theory.tameness(), 4)
                    .figure("guaranteedRate", "guaranteed rate", theory.guaranteedRate(), 12)
                    .figure("observedRate", "observed rate", theory.observedRate(), 4);
            theory.isTameAtEverySize().ifPresent(tame -> summary.add("tameAtEverySize", "tame at every size", tame));
            theory.potentialBounds()
                    .ifPresent(bounds -> summary.field("potentialBounds", List.of(bounds.lower(), bounds.upper()))
                            .line(
                                    "potential bounds",
                                    Messages.number(bounds.lower(), 4) + " to " + Messages.number(bounds.upper(), 4)));
        }
    }
}
