package io.monge.robust.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledPoints;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.robust.OutlierDetection;
import io.monge.robust.OutlierDetection.Method;
import io.monge.robust.Outliers;
import io.monge.robust.RobustTransport;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Outlier detection for people who work with files: {@code monge outliers}. */
final class OutliersKind implements ProblemKind<OutlierDetection, Outliers> {
    private static final Input CLEAN = Input.points("clean", "A table of points that are known to be good.")
            .positional();
    private static final Input SUSPECT =
            Input.points("suspect", "A table of points to judge.").positional();
    private static final Input METRIC =
            Input.metric("metric", "The cost between two points, from 'monge plugins'.", "sqeuclidean");
    private static final Parameter<Method> METHOD = Parameter.of(
                    "method", "a name", "beta, nearest, robot or local", (text, resources) -> method(text))
            .withDefault("beta");
    private static final Parameter<Double> PERCENTILE = Parameter.number(
            "percentile",
            "where to set the threshold among the clean points' own costs (default 95; robot 99, local 90)");
    private static final Parameter<Double> THRESHOLD =
            Parameter.number("threshold", "the cost from which a point is an outlier, by hand");
    private static final Parameter<Double> BETA =
            Parameter.number("beta", "the potential's beta, above 1 (default 1.2)");
    private static final Parameter<Double> EPSILON =
            Parameter.number("epsilon", "the potential's strength (default: the threshold times (beta - 1) / 10)");
    private static final Parameter<Long> ITERATIONS =
            count("iterations", "run exactly this many iterations, even beyond the guarantee");
    private static final Parameter<Long> SEED =
            count("seed", "the seed of the clean points' random split").withDefault("1");
    private static final Output OUT = Output.of(Output.Form.TABLE, "out", "Write each suspect's label, flag and score");
    private static final Output PLAN = Output.of(Output.Form.PLAN, "plan", "Write the plan");

    private static Parameter<Long> count(String name, String description) {
        return Parameter.of(name, "a whole number", description, (text, resources) -> Long.valueOf(text));
    }

    private static Method method(String text) {
        List<String> names =
                Arrays.stream(Method.values()).map(OutliersKind::nameOf).toList();
        if (!names.contains(text)) {
            throw Messages.unknown("method", text, names);
        }
        return Method.valueOf(text.toUpperCase(Locale.ROOT));
    }

    private static String nameOf(Method method) {
        return method.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String name() {
        return "outliers";
    }

    @Override
    public String description() {
        return "Flag the points of a suspect set that do not belong with a clean one.";
    }

    @Override
    public String example() {
        return "examples/digits-clean.csv examples/digits-suspect.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(CLEAN, SUSPECT, METRIC);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(METHOD, PERCENTILE, THRESHOLD, BETA, EPSILON, ITERATIONS, SEED);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT, PLAN);
    }

    @Override
    public OutlierDetection problem(Request request) {
        Arguments given = request.arguments();
        Method method = given.get(METHOD);
        if (given.find(PERCENTILE).isPresent() && given.find(THRESHOLD).isPresent()) {
            throw new InvalidInputException(request.spelling("percentile") + " and " + request.spelling("threshold")
                    + " both set the threshold; give one");
        } else if (method != Method.BETA
                && Stream.of(BETA, EPSILON, ITERATIONS)
                        .anyMatch(parameter -> given.find(parameter).isPresent())) {
            throw new InvalidInputException(request.spelling("beta") + ", " + request.spelling("epsilon") + " and "
                    + request.spelling("iterations") + " belong to the method beta; drop them");
        } else if (request.wants(PLAN) && method != Method.BETA && method != Method.ROBOT) {
            throw new InvalidInputException("the method " + nameOf(method) + " moves no mass, so it has no plan; drop "
                    + request.spelling("plan"));
        }
        LabelledPoints clean = request.points(CLEAN);
        LabelledPoints suspects = request.points(SUSPECT);
        OutlierDetection problem = OutlierDetection.of(clean.cloud(), suspects.cloud(), request.metric(METRIC))
                .withMargins(Margins.of(clean.weights(), suspects.weights()))
                .withMethod(method)
                .withSeed(given.get(SEED));
        problem = given.find(PERCENTILE).map(problem::withPercentile).orElse(problem);
        problem = given.find(THRESHOLD).map(problem::withThreshold).orElse(problem);
        problem = given.find(BETA).map(problem::withBeta).orElse(problem);
        problem = given.find(EPSILON).map(problem::withEpsilon).orElse(problem);
        return given.find(ITERATIONS).map(problem::withIterations).orElse(problem);
    }

    @Override
    public void describe(OutlierDetection problem, Outliers result, Request request, Description description) {
        description.field("method", nameOf(problem.method()));
        description.line("method", nameOf(problem.method()));
        if (!result.hasVerdicts()) {
            return;
        }
        description.figure("threshold", "threshold", result.threshold(), 6);
        if (problem.method() == Method.BETA) {
            describeGuarantee(problem.transport(result.threshold()), result, description);
        }
        LabelledPoints clean = request.points(CLEAN);
        LabelledPoints suspects = request.points(SUSPECT);
        new FlaggedPoints(result, suspects).describe(clean, description).savedTo(OUT);
        result.plan()
                .ifPresent(plan ->
                        description.plan("Plan", plan, clean, suspects).hidden().savedTo(PLAN));
    }

    private static void describeGuarantee(RobustTransport transport, Outliers result, Description description) {
        boolean guaranteed = result.outcome().effort().iterations() <= transport.budget();
        description.field("beta", transport.beta());
        description.field("epsilon", transport.epsilon());
        description.field("budget", Math.max(0, transport.budget()));
        description.figure(
                "costPerMass",
                "cost per unit of mass",
                result.certificate().cost() / result.certificate().mass(),
                10);
        description.field("guaranteed", guaranteed);
        description.line("guarantee", guaranteed ? "no mass went to any point at the threshold or beyond" : "void");
    }
}
