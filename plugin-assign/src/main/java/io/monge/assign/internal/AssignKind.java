package io.monge.assign.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assignment for people who work with files: {@code monge assign}. */
final class AssignKind implements ProblemKind<Assignment, Matching> {
    private static final Input SOURCE = Input.points("source", "The points to assign, one a row.")
            .positional()
            .optional();
    private static final Input TARGET =
            Input.points("target", "The points that take them.").positional().optional();
    private static final Input COST = Input.matrix(
                    "cost", "Costs in place of points, a row for each source; inf bars a pair.")
            .optional();
    private static final Input METRIC = Input.metric("metric", "The cost of a pair of points.", "sqeuclidean");
    private static final Parameter<Boolean> MAXIMIZE = Parameter.flag("maximize", "seek the greatest total");
    private static final Parameter<Integer> CAPACITY = Parameter.integer(
                    "capacity", "the most sources that a target takes")
            .withDefault("1");
    private static final Parameter<Double> UNMATCHED =
            Parameter.number("unmatched-cost", "the price of each source and each target left alone");
    private static final Output OUT = Output.of(Output.Form.TABLE, "out", "Write each source's target");

    @Override
    public String name() {
        return "assign";
    }

    @Override
    public String description() {
        return "Give each source one target, at the least total cost.";
    }

    @Override
    public String example() {
        return "examples/couriers.csv examples/orders.csv --metric euclidean";
    }

    @Override
    public List<Input> inputs() {
        return List.of(SOURCE, TARGET, COST, METRIC);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MAXIMIZE, CAPACITY, UNMATCHED);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public Assignment problem(Request request) {
        boolean matrix = request.has(COST);
        if (matrix ? request.has(SOURCE) : !request.has(TARGET)) {
            throw new InvalidInputException(
                    "give either two tables of points or " + request.spelling("cost") + " with a matrix");
        }
        if (!matrix
                && (request.points(SOURCE).hasWeights()
                        || request.points(TARGET).hasWeights())) {
            throw new InvalidInputException(
                    "an assignment counts each point once; leave out the weights, or use solve");
        }
        Assignment problem = Assignment.over(
                        matrix
                                ? Geometry.of(request.matrix(COST).values())
                                : Geometry.between(
                                        request.points(SOURCE).cloud(),
                                        request.points(TARGET).cloud(),
                                        request.metric(METRIC)))
                .withCapacity(request.arguments().get(CAPACITY));
        problem = request.arguments()
                .find(UNMATCHED)
                .map(problem::withUnmatchedCost)
                .orElse(problem);
        return request.arguments().find(MAXIMIZE).orElse(false) ? problem.maximizing() : problem;
    }

    @Override
    public void describe(Assignment problem, Matching result, Request request, Description description) {
        if (!result.hasTargets()) {
            return;
        }
        Labels sources = request.has(COST)
                ? request.matrix(COST).rows()
                : request.points(SOURCE).labels();
        Labels targets = request.has(COST)
                ? request.matrix(COST).columns()
                : request.points(TARGET).labels();
        int[] chosen = result.targets();
        List<@Nullable Integer> matches = new ArrayList<>();
        List<List<?>> rows = new ArrayList<>();
        for (int i = 0; i < chosen.length; i++) {
            int j = chosen[i];
            matches.add(j < 0 ? null : j);
            rows.add(
                    j < 0
                            ? List.of(sources.get(i), "", "")
                            : List.of(
                                    sources.get(i),
                                    targets.get(j),
                                    problem.geometry().cost(i, j)));
        }
        description.headline((long) result.certificate().mass() + " of " + chosen.length
                + " sources have a target, for a total of " + Messages.number(result.cost(), 6));
        description.field("matches", matches);
        description.figure(
                "unmatchedSources",
                "sources left alone",
                chosen.length - result.certificate().mass(),
                9);
        description
                .table("Each source's target", List.of("source", "target", "cost"), rows)
                .inSummary()
                .savedTo(OUT);
    }
}
