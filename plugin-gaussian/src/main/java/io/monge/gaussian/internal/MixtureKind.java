package io.monge.gaussian.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.TransportResult;
import io.monge.gaussian.GaussianMixture;
import io.monge.gaussian.MixtureTransport;
import java.util.List;
import java.util.stream.IntStream;

/** {@code monge gaussian-mixtures}. */
final class MixtureKind implements ProblemKind<MixtureTransport, TransportResult> {
    private static final Input SOURCE = Input.points("source", "The means of a mixture's components, one a row.")
            .positional();
    private static final Input TARGET =
            Input.points("target", "The means of the other mixture's.").positional();
    private static final Input SOURCE_WEIGHTS =
            Input.weights("source-weights", "A weight for each source.").optional();
    private static final Input TARGET_WEIGHTS =
            Input.weights("target-weights", "A weight for each target.").optional();
    private static final Input SOURCE_COVARIANCES = Input.matrix(
            "source-covariances", "A row for each source: one variance, one for each column, or a whole covariance.");
    private static final Input TARGET_COVARIANCES = Input.matrix("target-covariances", "The same for the targets.");
    private static final Output PLAN = Output.of(Output.Form.PLAN, "plan", "Write the plan between the components");

    @Override
    public String name() {
        return "gaussian-mixtures";
    }

    @Override
    public String description() {
        return "Measure how far apart two mixtures of normal laws are.";
    }

    @Override
    public String example() {
        return "examples/mixture-means.csv examples/mixture-means-moved.csv \\\n      --source-covariances examples/mixture-variances.csv \\\n      --target-covariances examples/mixture-variances.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(SOURCE, TARGET, SOURCE_COVARIANCES, TARGET_COVARIANCES, SOURCE_WEIGHTS, TARGET_WEIGHTS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(PLAN);
    }

    @Override
    public MixtureTransport problem(Request request) {
        return new MixtureTransport(
                mixture(request, SOURCE, SOURCE_WEIGHTS, SOURCE_COVARIANCES),
                mixture(request, TARGET, TARGET_WEIGHTS, TARGET_COVARIANCES));
    }

    private static GaussianMixture mixture(Request request, Input table, Input weights, Input covariances) {
        LabelledPoints means = request.points(table);
        int size = means.cloud().dimension();
        LabelledMatrix given = request.matrix(covariances);
        int width = given.values().columns();
        if (width != 1 && width != size && width != size * size) {
            throw new InvalidInputException(request.origin(covariances) + " has " + width
                    + " numbers in a row; give 1, " + size + " or " + size * size);
        }
        Matrix rows = request.matrix(covariances, means.labels(), given.columns());
        return GaussianMixture.of(
                IntStream.range(0, means.cloud().size())
                        .mapToObj(i -> Units.shared(
                                means.cloud().point(i),
                                Matrix.generate(
                                        size,
                                        size,
                                        (k, l) -> width > size
                                                ? rows.get(i, k * size + l)
                                                : k == l ? rows.get(i, k % width) : 0),
                                request))
                        .toList(),
                request.has(weights) ? request.weights(weights, means.labels()) : means.weights());
    }

    @Override
    public void describe(MixtureTransport problem, TransportResult result, Request request, Description description) {
        if (result.hasPlan()) {
            double distance = Math.sqrt(result.cost());
            description.headline("The distance between the two mixtures is " + Messages.number(distance, 4));
            description.field("distance", distance);
            description
                    .plan("Plan", result.plan(), request.points(SOURCE), request.points(TARGET))
                    .savedTo(PLAN);
        }
    }
}
