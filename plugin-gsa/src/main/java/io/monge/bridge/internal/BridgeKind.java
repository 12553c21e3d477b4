package io.monge.bridge.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import io.monge.bridge.Diagnostics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bridges for people who work with files: {@code monge bridge}. */
final class BridgeKind implements ProblemKind<Bridge, BridgeResult> {
    private static final int MOST_SHOWN_ROWS = 15;
    private static final int MOST_SHOWN_COLUMNS = 10;

    private static final Input REFERENCE = Input.matrix("reference", "The table to stay near; its zeros stay zero.")
            .optional();
    private static final Input COST = Input.matrix(
                    "cost", "Costs, for the reference exp(-cost / epsilon) times the sums.")
            .optional();
    private static final Input ROW_SUMS = Input.weights("row-sums", "What each row must add up to.");
    private static final Input COLUMN_SUMS = Input.weights("column-sums", "What each column must add up to.");
    private static final Input DIVERGENCE = Input.regularizer(
            "divergence",
            "kl, jeffreys, jensen-shannon, hellinger, chi-squared[:signed=true], binomial:trials=N, bernoulli or geometric.",
            "kl");
    private static final Parameter<Double> EPSILON = Parameter.number("epsilon", "the scale of the costs");
    private static final Parameter<Boolean> NORMALIZE = Parameter.flag(
                    "normalize", "scale both sets of sums to a total of 1")
            .withDefault("false");
    private static final Parameter<Boolean> DIAGNOSTICS = Parameter.flag(
                    "diagnostics", "report kappa, tameness, and the rates and bounds of the theory")
            .withDefault("false");
    private static final Output PLAN = Output.of(Output.Form.PLAN, "plan", "Write the table");
    private static final Output TABLE =
            Output.of(Output.Form.MATRIX, "table", "Write the table laid out like the reference");
    private static final Output DENSITY =
            Output.of(Output.Form.MATRIX, "density", "Write the table over the reference");

    @Override
    public String name() {
        return "bridge";
    }

    @Override
    public String description() {
        return "Find the table nearest to a reference that has given row and column sums, as in raking.";
    }

    @Override
    public String example() {
        return "--reference examples/wine-sample.csv --row-sums examples/wine-by-cultivar.csv \\\n      --column-sums examples/wine-by-alcohol.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(REFERENCE, COST, ROW_SUMS, COLUMN_SUMS, DIVERGENCE);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EPSILON, NORMALIZE, DIAGNOSTICS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(PLAN, TABLE, DENSITY);
    }

    @Override
    public Bridge problem(Request request) {
        Optional<Double> epsilon = request.arguments().find(EPSILON);
        if (request.has(REFERENCE) == request.has(COST) || request.has(COST) != epsilon.isPresent()) {
            throw new InvalidInputException("give " + request.spelling("reference") + " FILE, or else "
                    + request.spelling("cost") + " FILE with " + request.spelling("epsilon") + " E");
        }
        Regularizer divergence = request.regularizer(DIVERGENCE);
        LabelledMatrix given = request.matrix(matrixInput(request));
        double[] rows = sums(request, ROW_SUMS, given.rows(), divergence);
        double[] columns = sums(request, COLUMN_SUMS, given.columns(), divergence);
        if (Math.abs(Sums.of(rows) - Sums.of(columns)) > 1e-6 * Sums.distance(columns, new double[columns.length])) {
            throw new InvalidInputException("the row sums total " + Messages.number(Sums.of(rows))
                    + " but the column sums total " + Messages.number(Sums.of(columns))
                    + "; a table has one total, so correct them or add " + request.spelling("normalize"));
        }
        try {
            return epsilon.isEmpty()
                    ? Bridge.of(given.values(), rows, columns, divergence)
                    : Bridge.ofCost(Geometry.of(given.values()), epsilon.get(), Margins.of(rows, columns), divergence);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(request.origin(matrixInput(request)) + ": " + e.getMessage(), e);
        }
    }

    private static Input matrixInput(Request request) {
        return request.has(COST) ? COST : REFERENCE;
    }

    private static double[] sums(Request request, Input input, Labels lines, Regularizer divergence) {
        if (request.arguments().get(NORMALIZE)) {
            return Margins.ofSource(request.weights(input, lines), 1)
                    .normalized()
                    .source();
        }
        return divergence.domain().lower() < 0 ? request.values(input, lines) : request.weights(input, lines);
    }

    @Override
    public void describe(Bridge problem, BridgeResult result, Request request, Description description) {
        LabelledMatrix given = request.matrix(matrixInput(request));
        Labels rows = given.rows();
        Labels columns = given.columns();
        description.line("size", rows.size() + " rows, " + columns.size() + " columns");
        description.labelObstacles(rows, columns);
        description
                .matrix("Before", rows, columns, problem.reference()::copyRow)
                .captioned("The reference table.");
        if (!result.hasTable()) {
            return;
        }
        description.headline(
                "The table now has the given sums, which total " + Messages.number(Sums.of(problem.rowSums()), 7));
        description
                .matrix("After", rows, columns, result.table()::copyRow)
                .captioned("The nearest table with the given sums.")
                .savedTo(TABLE);
        showWithTotals(result.table(), rows, columns, request.spelling(TABLE.name()), description);
        description.plan("After", result.table(), rows, columns).hidden().savedTo(PLAN);
        if (request.wants(DENSITY)) {
            description
                    .matrix("Density", rows, columns, result.density()::copyRow)
                    .hidden()
                    .savedTo(DENSITY);
        }
        description.field("rowPotential", result.potentials().row());
        description.field("columnPotential", result.potentials().column());
        description.field("errors", result.errors());
        if (request.arguments().get(DIAGNOSTICS)) {
            describe(result.diagnostics(), description);
        }
    }

    /** A table that is small enough to read goes into the summary, with its own sums. */
    private static void showWithTotals(
            Plan table, Labels rows, Labels columns, String option, Description description) {
        if (rows.size() >= MOST_SHOWN_ROWS || columns.size() > MOST_SHOWN_COLUMNS) {
            description.line("table", "too large to show here; " + option + " FILE writes it");
            return;
        }
        double[] rowSums = table.rowSums();
        List<List<Object>> lines = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = new double[columns.size()];
            table.copyRow(i, row);
            lines.add(line(rows.get(i), row, rowSums[i]));
        }
        lines.add(line("total", table.columnSums(), Sums.of(rowSums)));
        List<String> header = new ArrayList<>(List.of(""));
        IntStream.range(0, columns.size()).mapToObj(columns::get).forEach(header::add);
        header.add("total");
        description.table("The new table, with its totals", header, lines).inSummary();
    }

    private static List<Object> line(String label, double[] values, double total) {
        List<Object> line = new ArrayList<>(List.of(label));
        Arrays.stream(values).forEach(line::add);
        line.add(total);
        return line;
    }

    private static void describe(Diagnostics theory, Description description) {
        description.figure("kappa", "kappa", theory.kappa(), 4);
        description.figure("tameness", "tameness", theory.tameness(), 4);
        description.figure("guaranteedRate", "guaranteed rate", theory.guaranteedRate(), 12);
        description.figure("observedRate", "observed rate", theory.observedRate(), 4);
        theory.isTameAtEverySize().ifPresent(tame -> {
            description.field("tameAtEverySize", tame);
            description.line("tame at every size", tame.toString());
        });
        theory.potentialBounds().ifPresent(bounds -> {
            description.field("potentialBounds", List.of(bounds.lower(), bounds.upper()));
            description.line(
                    "potential bounds",
                    Messages.number(bounds.lower(), 4) + " to " + Messages.number(bounds.upper(), 4));
        });
    }
}
