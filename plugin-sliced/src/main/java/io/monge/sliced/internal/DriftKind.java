package io.monge.sliced.internal;

import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.data.Column;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.sliced.Drift;
import io.monge.sliced.DriftResult;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code monge drift}. */
final class DriftKind implements ProblemKind<Drift, DriftResult> {
    private static final Input REFERENCE =
            Input.table("reference", "The table as it was.").positional();
    private static final Input CURRENT =
            Input.table("current", "The table as it is now.").positional();
    private static final Parameter<Double> LEVEL =
            Parameter.number("level", "the chance of a false alarm").withDefault("0.05");
    private static final Parameter<Integer> PERMUTATIONS = Parameter.integer(
                    "permutations", "how many random deals of the rows")
            .withDefault("999");
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", "chooses the deals and directions").withDefault("0");
    private static final Parameter<List<String>> IGNORE =
            names("ignore", "columns to leave out, such as keys and dates");
    private static final Parameter<List<String>> CATEGORICAL =
            names("categorical", "columns whose numbers are only codes");
    private static final Parameter<Boolean> FAIL = Parameter.flag(
                    "fail-on-drift", "exit with code 5 if the table has drifted")
            .withDefault("false");
    private static final Output OUT = Output.of(Output.Form.TABLE, "out", "Write each column's figures");

    private static Parameter<List<String>> names(String name, String description) {
        return Parameter.of(
                name, "names with commas between", description, (text, resources) -> List.of(text.split(",", -1)));
    }

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public String description() {
        return "Tell whether a table has changed, in which columns, and by how much.";
    }

    @Override
    public String example() {
        return "examples/wine-barolo.csv examples/wine-barbera.csv --ignore wine";
    }

    @Override
    public List<Input> inputs() {
        return List.of(REFERENCE, CURRENT);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVEL, PERMUTATIONS, SEED, IGNORE, CATEGORICAL, FAIL);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public Drift problem(Request request) {
        Arguments arguments = request.arguments();
        List<Column> before = request.table(REFERENCE);
        List<Column> after = request.table(CURRENT);
        List<String> known = Stream.concat(before.stream(), after.stream())
                .map(Column::name)
                .distinct()
                .toList();
        List<String> ignored = arguments.find(IGNORE).orElse(List.of());
        List<String> coded = arguments.find(CATEGORICAL).orElse(List.of());
        Stream.concat(ignored.stream(), coded.stream())
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw Messages.unknown("column", name, known);
                });
        return Drift.between(chosen(before, ignored, coded), chosen(after, ignored, coded))
                .withLevel(arguments.get(LEVEL))
                .withPermutations(arguments.get(PERMUTATIONS))
                .withSeed(arguments.get(SEED));
    }

    private static List<Column> chosen(List<Column> table, List<String> ignored, List<String> coded) {
        return table.stream()
                .filter(column -> !ignored.contains(column.name()))
                .map(column -> coded.contains(column.name()) ? Column.ofTexts(column.name(), column.texts()) : column)
                .toList();
    }

    @Override
    public void describe(Drift problem, DriftResult result, Request request, Description description) {
        if (result.status() != Status.SOLVED) {
            return;
        }
        List<DriftResult.Change> ranked = result.byColumn().stream()
                .sorted(Comparator.comparingDouble(DriftResult.Change::pValue)
                        .thenComparingDouble(column -> -column.distance()))
                .toList();
        int changed = result.driftedColumns().size();
        description.headline(
                changed > 0
                        ? "The table has drifted in " + changed + " of " + ranked.size() + " columns"
                        : result.drifted()
                                ? "The table has drifted in its columns taken together, though no single one shows it"
                                : "No drift was found at a level of " + Messages.number(problem.level()));
        for (DriftResult.Change column : ranked.subList(0, changed)) {
            description.line(
                    "column " + column.name(),
                    "distance " + Messages.number(column.distance(), 3) + ", p-value "
                            + Messages.number(column.pValue(), 2));
        }
        description.field("drifted", result.drifted());
        description.figure("distance", "joint distance", result.distance(), 3);
        description.figure("pValue", "joint p-value", result.pValue(), 2);
        List<String> header = List.of("name", "numeric", "distance", "pValue", "missingBefore", "missingAfter");
        description.field(
                "byColumn",
                result.byColumn().stream()
                        .map(column -> {
                            Map<String, Object> fields = new LinkedHashMap<>();
                            List<Object> cells = cells(column);
                            IntStream.range(0, header.size()).forEach(k -> fields.put(header.get(k), cells.get(k)));
                            return fields;
                        })
                        .toList());
        description
                .table(
                        "The columns, clearest change first",
                        header,
                        ranked.stream().map(DriftKind::cells).toList())
                .captioned(
                        "Numbers move by standard deviations of the reference, and categories by a share of the rows.")
                .savedTo(OUT);
        if (result.drifted() && request.arguments().get(FAIL)) {
            description.failCheck();
        }
    }

    private static List<Object> cells(DriftResult.Change column) {
        return List.of(
                column.name(),
                column.numeric(),
                column.distance(),
                column.pValue(),
                column.missingBefore(),
                column.missingAfter());
    }
}
