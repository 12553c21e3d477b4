package io.monge.sinkhorn.internal;

import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.internal.iteration.Sinkhorn;

/** Entropic transport without constraints. */
final class SinkhornSolver implements Solver<Transport, TransportResult> {
    @Override
    public String name() {
        return "sinkhorn";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return problem.regularization()
                        .filter(term -> term.regularizer().isEntropic())
                        .isEmpty()
                ? Support.no("it needs the entropy regularizer")
                : Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        return Sinkhorn.solve(ScalingProblem.of(problem), context);
    }
}
