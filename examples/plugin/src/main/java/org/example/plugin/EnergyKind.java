package org.example.plugin;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the energy distance a command: {@code monge energy}. */
final class EnergyKind implements ProblemKind<EnergyDistance, EnergyDistance.Answer> {
    private static final Input FIRST =
            Input.points("first", "A table of points.").positional();
    private static final Input SECOND =
            Input.points("second", "A table of points to compare with it.").positional();
    private static final Parameter<Double> POWER = Parameter.number(
                    "power", "the power of each distance, between 0 and 2")
            .withDefault("1");
    private static final Output OUT =
            Output.of(Output.Form.TABLE, "out", "Write how remote each point of the second table is");

    @Override
    public String name() {
        return "energy";
    }

    @Override
    public String description() {
        return "Measure how different two samples are, by their energy distance.";
    }

    @Override
    public String example() {
        return "examples/wine-barolo.csv examples/wine-barbera.csv --columns alcohol,hue";
    }

    @Override
    public List<Input> inputs() {
        return List.of(FIRST, SECOND);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(POWER);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public EnergyDistance problem(Request request) {
        LabelledPoints first = request.points(FIRST);
        LabelledPoints second = request.points(SECOND);
        if (first.hasWeights() || second.hasWeights()) {
            throw new InvalidInputException("this distance takes no weights; drop them");
        }
        return new EnergyDistance(
                first.cloud(), second.cloud(), request.arguments().get(POWER));
    }

    @Override
    public void describe(
            EnergyDistance problem, EnergyDistance.Answer result, Request request, Description description) {
        if (result.status() != Status.SOLVED) {
            return;
        }
        double distance = result.certificate().objective();
        Labels labels = request.points(SECOND).labels();
        description.headline("The energy distance is " + Messages.number(distance, 4));
        description.figure("distance", "distance", distance, 10);
        description.points("Samples", List.of(request.points(FIRST), request.points(SECOND)));
        description
                .table(
                        "Remoteness",
                        List.of("point", "remoteness"),
                        IntStream.range(0, labels.size())
                                .mapToObj(j -> List.of(
                                        labels.get(j), result.remoteness().get(j)))
                                .toList())
                .savedTo(OUT);
    }
}
