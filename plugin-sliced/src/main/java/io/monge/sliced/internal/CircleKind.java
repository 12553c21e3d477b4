package io.monge.sliced.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.sliced.Circular;
import java.util.List;

/** {@code monge circle}. */
final class CircleKind implements ProblemKind<Circular, Circular.Distance> {
    private static final Parameter<Double> PERIOD =
            Parameter.number("period", "the circle's length, such as 24 or 360").withDefault("1");

    @Override
    public String name() {
        return "circle";
    }

    @Override
    public String description() {
        return "Measure the distance between two sets of angles or times of day.";
    }

    @Override
    public String example() {
        return "examples/hours-late.csv examples/hours-early.csv --period 24";
    }

    @Override
    public List<Input> inputs() {
        return List.of(SlicedKind.SOURCE, SlicedKind.TARGET, SlicedKind.SOURCE_WEIGHTS, SlicedKind.TARGET_WEIGHTS);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PERIOD, SlicedKind.ORDER);
    }

    @Override
    public Circular problem(Request request) {
        return Circular.between(
                        positions(request, SlicedKind.SOURCE),
                        positions(request, SlicedKind.TARGET),
                        request.arguments().get(PERIOD))
                .withMargins(SlicedKind.margins(request))
                .withOrder(request.arguments().get(SlicedKind.ORDER));
    }

    private static double[] positions(Request request, Input input) {
        PointCloud cloud = request.points(input).cloud();
        if (cloud.dimension() != 1) {
            throw new InvalidInputException(request.origin(input) + " has " + cloud.dimension()
                    + " columns of numbers; choose the one that holds the positions");
        }
        return cloud.coordinates().transposed().toArray()[0];
    }

    @Override
    public void describe(Circular problem, Circular.Distance result, Request request, Description description) {
        if (result.status() == Status.SOLVED) {
            description.headline("The distance along the circle is " + Messages.number(result.distance(), 4));
            description.field("distance", result.distance());
        }
    }
}
