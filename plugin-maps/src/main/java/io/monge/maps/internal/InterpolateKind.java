package io.monge.maps.internal;

import io.monge.api.Messages;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.List;

/** Interpolation for people who work with files: {@code monge interpolate}. */
final class InterpolateKind implements ProblemKind<Transport, TransportResult> {
    private static final Parameter<Double> SHARE = Parameter.number(
                    "share", "the share of the way that each point goes")
            .within("from 0 to 1", share -> share >= 0 && share <= 1)
            .withDefault("0.5");

    @Override
    public String name() {
        return "interpolate";
    }

    @Override
    public String description() {
        return "Move one table's points part of the way to another's.";
    }

    @Override
    public String example() {
        return "examples/readings-old.csv examples/readings-new.csv --share 0.5 --out halfway.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(Moves.SOURCE, Moves.TARGET, Moves.APPLY);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SHARE);
    }

    @Override
    public List<Output> outputs() {
        return List.of(Moves.OUT);
    }

    @Override
    public Transport problem(Request request) {
        return Moves.transport(request);
    }

    @Override
    public void describe(Transport problem, TransportResult result, Request request, Description description) {
        if (result.hasPlan()) {
            double share = request.arguments().get(SHARE);
            int count = Moves.describe(result, share, request, description);
            description.headline(count + " points moved " + Messages.number(100 * share, 6) + "% of the way");
        }
    }
}
