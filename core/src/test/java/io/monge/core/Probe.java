package io.monge.core;

import io.monge.api.Certificate;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A solver made of a function, for tests of how the engine chooses and runs solvers. */
record Probe(
        String name, Function<Transport, Support> support, BiFunction<Transport, SolverContext, TransportResult> body)
        implements Solver<Transport, TransportResult> {
    /** A solver that runs an experiment and has no answer. */
    static Probe running(BiConsumer<Transport, SolverContext> experiment) {
        return new Probe("probe", problem -> Support.yes(Support.CLOSED_FORM), (problem, context) -> {
            experiment.accept(problem, context);
            return problem.unanswered(context.conclude(Certificate.NONE));
        });
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return support.apply(problem);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        return body.apply(problem, context);
    }
}
