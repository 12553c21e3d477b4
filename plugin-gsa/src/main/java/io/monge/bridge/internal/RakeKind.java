package io.monge.bridge.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Interval;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.bridge.Rake;
import io.monge.bridge.RakeResult;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code monge rake}. */
final class RakeKind implements ProblemKind<Rake, RakeResult> {
    private static final Input RESPONDENTS = Input.table(
                    "respondents",
                    "A table with a row for each respondent, or an array of counts with three or more dimensions.")
            .positional();
    private static final Input TARGETS = Input.table("targets", "A table with the columns variable, level and total.");
    private static final Input DIVERGENCE =
            Input.regularizer("divergence", "How a change of weight is measured, as for bridge.", "kl");
    private static final Parameter<String> START =
            Parameter.of("weight-column", "a name", "the column of starting weights", (text, resources) -> text);
    private static final Parameter<Interval> BOUNDS = Parameter.of(
            "bounds", "LOW,HIGH", "limits on each weight's ratio to its start", (text, resources) -> interval(text));
    private static final Output OUT = Output.of(Output.Form.MATRIX, "out", "Write the weights");

    private static Interval interval(String text) {
        if (!text.matches("-?\\d*\\.?\\d+, ?(\\d*\\.?\\d+|inf)")) {
            throw new InvalidInputException("the bounds '" + text + "' are not two numbers; write them as 0.5,3");
        }
        String[] ends = text.replace("inf", "Infinity").split(",", -1);
        return new Interval(Double.parseDouble(ends[0]), Double.parseDouble(ends[1]));
    }

    static Column column(List<Column> table, String name) {
        return table.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Messages.unknown(
                        "column", name, table.stream().map(Column::name).toList()));
    }

    @Override
    public String name() {
        return "rake";
    }

    @Override
    public String description() {
        return "Weight a survey's respondents so that they match known totals.";
    }

    @Override
    public String example() {
        return "examples/survey.csv --targets examples/survey-targets.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(RESPONDENTS, TARGETS, DIVERGENCE);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(START, BOUNDS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public Rake problem(Request request) {
        Optional<List<Column>> cells = request.cells(RESPONDENTS);
        List<Column> people = cells.orElseGet(() -> request.table(RESPONDENTS));
        List<Column> table = request.table(TARGETS);
        List<String> variables = column(table, "variable").texts();
        List<String> levels = column(table, "level").texts();
        double[] totals = column(table, "total").numbers();
        Interval bounds = request.arguments().find(BOUNDS).orElse(Interval.ALL);
        Rake problem = Rake.of(
                        people,
                        IntStream.range(0, totals.length)
                                .mapToObj(k -> new Rake.Target(variables.get(k), levels.get(k), totals[k]))
                                .toList())
                .withDivergence(request.regularizer(DIVERGENCE))
                .withBounds(bounds.lower(), bounds.upper());
        return request.arguments()
                .find(START)
                .or(() -> cells.map(array -> "value"))
                .map(name -> problem.startingFrom(column(people, name).numbers()))
                .orElse(problem);
    }

    @Override
    public void describe(Rake problem, RakeResult result, Request request, Description description) {
        result.notes().forEach(request::note);
        if (!result.hasWeights()) {
            return;
        }
        double[] weights = result.weights();
        Optional<List<Column>> cells = request.cells(RESPONDENTS);
        if (cells.isPresent()) {
            description.headline("The table's " + weights.length + " cells were raked to the targets");
        } else {
            description.headline("Weighted to the targets, " + weights.length + " respondents count as "
                    + Messages.number(result.effectiveSampleSize(), 4));
            description.figure("designEffect", "design effect", result.designEffect(), 4);
            description.field("effectiveSampleSize", result.effectiveSampleSize());
        }
        double[] start = problem.start();
        DoubleSummaryStatistics ratios = IntStream.range(0, start.length)
                .filter(i -> start[i] > 0)
                .mapToDouble(i -> weights[i] / start[i])
                .summaryStatistics();
        description.line(
                "ratios to the start",
                Messages.number(ratios.getMin(), 4) + " to " + Messages.number(ratios.getMax(), 4));
        describeGroups(problem, weights, description);
        description.field("weights", weights);
        description
                .matrix(
                        "The weights",
                        cells.map(RakeKind::indices).orElseGet(() -> request.rowLabels(RESPONDENTS)),
                        Labels.of(List.of("weight")),
                        (i, out) -> out[0] = weights[i])
                .hidden()
                .savedTo(OUT);
        int[] ranked = Ranking.ascending(weights);
        description
                .points(
                        "The weights",
                        List.of(LabelledPoints.of(
                                "weights",
                                PointCloud.of(Matrix.generate(
                                        ranked.length,
                                        2,
                                        (rank, axis) -> axis == 0 ? rank + 1 : weights[ranked[rank]])),
                                Labels.unnamed(ranked.length),
                                Labels.of(List.of("rank", "weight")))))
                .captioned("From the lightest to the heaviest. A few far above the rest make estimates noisy.");
    }

    /** Names each cell of an array by its indices, as in 0/2/1. */
    private static Labels indices(List<Column> cells) {
        List<List<String>> axes =
                cells.subList(0, cells.size() - 1).stream().map(Column::texts).toList();
        return Labels.of(IntStream.range(0, cells.get(0).size())
                .mapToObj(i -> axes.stream().map(axis -> axis.get(i)).collect(Collectors.joining("/")))
                .toList());
    }

    private static void describeGroups(Rake problem, double[] weights, Description description) {
        double[] start = problem.start();
        Groups groups = new Groups(problem, Sums.of(start));
        double[] before = groups.gather(start);
        double[] after = groups.gather(weights);
        description
                .table(
                        "The groups' totals",
                        List.of("variable", "level", "start", "weighted", "target"),
                        IntStream.range(0, before.length)
                                .mapToObj(k -> List.<Object>of(
                                        problem.targets().get(k).variable(),
                                        problem.targets().get(k).level(),
                                        before[k],
                                        after[k],
                                        groups.targets[k]))
                                .toList())
                .captioned("A group that starts far below its target is one that the sample has too little of.");
    }
}
