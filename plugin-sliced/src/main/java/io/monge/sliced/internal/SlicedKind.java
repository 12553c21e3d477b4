package io.monge.sliced.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.sliced.Sliced;
import io.monge.sliced.SlicedResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code monge sliced}. */
final class SlicedKind implements ProblemKind<Sliced, SlicedResult> {
    static final Input SOURCE =
            Input.points("source", "A table of points, one a row.").positional();
    static final Input TARGET =
            Input.points("target", "The points to compare them with.").positional();
    static final Input SOURCE_WEIGHTS =
            Input.weights("source-weights", "A weight for each source.").optional();
    static final Input TARGET_WEIGHTS =
            Input.weights("target-weights", "A weight for each target.").optional();
    static final Parameter<Double> ORDER =
            Parameter.number("wasserstein", "the order p, at least 1").withDefault("2");
    private static final Input DIRECTIONS =
            Input.matrix("directions", "The directions to use, one a row.").optional();
    private static final Parameter<Integer> PROJECTIONS =
            Parameter.integer("projections", "how many random directions (default 100)");
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", "chooses the random directions").withDefault("0");
    private static final Parameter<Boolean> MAX = Parameter.flag(
                    "max", "the largest distance along a direction, not the mean")
            .withDefault("false");
    private static final Output GRADIENTS =
            Output.of(Output.Form.MATRIX, "gradients", "Write the distance's derivative in each source point");
    private static final int STEPS_UPHILL = 50;

    @Override
    public String name() {
        return "sliced";
    }

    @Override
    public String description() {
        return "Measure quickly how far apart two large clouds of points are.";
    }

    @Override
    public String example() {
        return "examples/wine-barolo.csv examples/wine-barbera.csv --standardize";
    }

    @Override
    public List<Input> inputs() {
        return List.of(SOURCE, TARGET, SOURCE_WEIGHTS, TARGET_WEIGHTS, DIRECTIONS);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PROJECTIONS, SEED, ORDER, MAX);
    }

    @Override
    public List<Output> outputs() {
        return List.of(GRADIENTS);
    }

    static Margins margins(Request request) {
        return Margins.of(weights(request, SOURCE, SOURCE_WEIGHTS), weights(request, TARGET, TARGET_WEIGHTS));
    }

    private static double[] weights(Request request, Input points, Input file) {
        LabelledPoints set = request.points(points);
        if (request.has(file)) {
            return request.weights(file, set.labels());
        }
        return set.hasWeights()
                ? set.weights()
                : IntStream.range(0, set.cloud().size()).mapToDouble(i -> 1).toArray();
    }

    @Override
    public Sliced problem(Request request) {
        Arguments arguments = request.arguments();
        boolean given = request.has(DIRECTIONS);
        if (given && arguments.find(PROJECTIONS).isPresent()) {
            throw new InvalidInputException(
                    "give " + request.spelling("directions") + " or " + request.spelling("projections") + ", not both");
        }
        Sliced problem = Sliced.between(
                        request.points(SOURCE).cloud(), request.points(TARGET).cloud())
                .withMargins(margins(request))
                .withOrder(arguments.get(ORDER));
        problem = given
                ? problem.withDirections(request.matrix(DIRECTIONS).values())
                : problem.withProjections(
                        arguments.find(PROJECTIONS).orElse(problem.projections()), arguments.get(SEED));
        problem = arguments.get(MAX) ? problem.maximized(given ? 0 : STEPS_UPHILL) : problem;
        return request.wants(GRADIENTS) ? problem.withGradients() : problem;
    }

    @Override
    public void describe(Sliced problem, SlicedResult result, Request request, Description description) {
        if (result.status() != Status.SOLVED) {
            return;
        }
        description.headline("The " + (problem.isMaximized() ? "max-" : "") + "sliced distance is "
                + Messages.number(result.distance(), 4));
        description.field("distance", result.distance());
        description.figure("standardError", "standard error", result.standardError(), 2);
        description.field("direction", result.direction());
        LabelledPoints source = request.points(SOURCE);
        description.points("The two clouds", List.of(source, request.points(TARGET)));
        if (problem.wantsGradients()) {
            // A standardized coordinate moves more slowly than the file's own.
            double[] units = request.units(source.axes().size());
            Matrix slopes = result.sourceGradient();
            description
                    .matrix(
                            "Gradients",
                            source.labels(),
                            source.axes(),
                            (i, out) -> Arrays.setAll(out, k -> slopes.get(i, k) / units[k]))
                    .savedTo(GRADIENTS);
        }
    }
}
