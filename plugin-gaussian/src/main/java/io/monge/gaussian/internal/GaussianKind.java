package io.monge.gaussian.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.gaussian.Gaussian;
import io.monge.gaussian.GaussianResult;
import io.monge.gaussian.GaussianTransport;
import java.util.List;

/** {@code monge gaussian}. */
final class GaussianKind implements ProblemKind<GaussianTransport, GaussianResult> {
    private static final Input SOURCE = Input.points("source", "A table of points, or one row that is the mean.")
            .positional();
    private static final Input TARGET =
            Input.points("target", "The points or the mean to compare with.").positional();
    private static final Input SOURCE_WEIGHTS =
            Input.weights("source-weights", "A weight for each source.").optional();
    private static final Input TARGET_WEIGHTS =
            Input.weights("target-weights", "A weight for each target.").optional();
    private static final Input SOURCE_COVARIANCE = Input.matrix(
                    "source-covariance", "The covariance, if SOURCE is a mean.")
            .optional();
    private static final Input TARGET_COVARIANCE = Input.matrix(
                    "target-covariance", "The covariance, if TARGET is a mean.")
            .optional();
    private static final Input APPLY = Input.points("apply", "Map this table's points in place of the sources.")
            .optional();
    private static final Output MAP =
            Output.of(Output.Form.MATRIX, "map", "Write where the linear map sends each source");

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "Compare two tables by their means and covariances, and map one onto the other.";
    }

    @Override
    public String example() {
        return "examples/wine-barolo.csv examples/wine-barbera.csv --standardize";
    }

    @Override
    public List<Input> inputs() {
        return List.of(SOURCE, TARGET, SOURCE_WEIGHTS, TARGET_WEIGHTS, SOURCE_COVARIANCE, TARGET_COVARIANCE, APPLY);
    }

    @Override
    public List<Output> outputs() {
        return List.of(MAP);
    }

    @Override
    public GaussianTransport problem(Request request) {
        if (request.has(APPLY) && !request.wants(MAP)) {
            throw new InvalidInputException(
                    request.spelling("apply") + " needs a file to write; add " + request.spelling("map"));
        }
        return GaussianTransport.between(
                law(request, SOURCE, SOURCE_WEIGHTS, SOURCE_COVARIANCE),
                law(request, TARGET, TARGET_WEIGHTS, TARGET_COVARIANCE));
    }

    private static Gaussian law(Request request, Input table, Input weights, Input covariance) {
        LabelledPoints points = request.points(table);
        if (!request.has(covariance)) {
            return Gaussian.fit(
                    points.cloud(),
                    request.has(weights) ? request.weights(weights, points.labels()) : points.weights());
        } else if (points.cloud().size() > 1) {
            throw new InvalidInputException(
                    request.origin(table) + " has " + points.cloud().size() + " rows; with "
                            + request.spelling(covariance.name()) + ", give the mean as one row");
        }
        return Units.shared(points.cloud().point(0), request.matrix(covariance, points.axes(), points.axes()), request);
    }

    @Override
    public void describe(GaussianTransport problem, GaussianResult result, Request request, Description description) {
        if (result.status() != Status.SOLVED) {
            return;
        }
        double ofMeans = Metric.euclidean()
                .cost(problem.source().mean(), problem.target().mean());
        description.headline("By their means and covariances, the tables lie at a distance of "
                + Messages.number(result.distance(), 6));
        description.field("distance", result.distance());
        description.figure("meanDistance", "distance between the means", ofMeans, 6);
        description.line("meaning", "the cost is the square of the distance");
        description.field(
                "linearPart",
                result.linearPart().map(matrix -> List.of(matrix.toArray())).orElse(null));
        LabelledPoints source = request.points(SOURCE);
        description.points("The two clouds", List.of(source, request.points(TARGET)));
        if (request.wants(MAP)) {
            LabelledPoints moved = request.has(APPLY) ? request.points(APPLY) : source;
            description
                    .points(
                            "Mapped points",
                            List.of(LabelledPoints.of(
                                    "mapped",
                                    request.inOwnUnits(result.apply(moved.cloud())),
                                    moved.labels(),
                                    moved.axes())))
                    .savedTo(MAP);
        }
    }
}
