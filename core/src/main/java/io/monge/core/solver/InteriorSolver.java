package io.monge.core.solver;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.interior.InteriorPoint;

/** Any regularizer or none, with any sets that can be written as formulas, for up to a few thousand points a side. */
public final class InteriorSolver implements Solver<Transport, TransportResult> {

    @Override
    public String name() {
        return "interior-point";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        Support support = Support.yes(Support.GENERAL - 25).ifEach(problem.constraints(), InteriorPoint::understands);
        return support.refusal().isPresent() || InteriorPoint.isAffordable(problem)
                ? support
                : Support.no("it factors a dense matrix, which takes too long beyond a few thousand points a side");
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        SolveOptions defaults = SolveOptions.defaults();
        if (!InteriorPoint.fits(problem, context)) {
            // With no other solver, this one goes on to say how much memory it needs.
            return context.solveWithNextBest(problem, defaults).orElseGet(() -> InteriorPoint.solve(problem, context));
        }
        TransportResult result = InteriorPoint.solve(problem, context);
        if (result.status() != Status.STOPPED || !context.proceed(0, Double.NaN)) {
            return result;
        }
        return context.solveWithNextBest(problem, defaults)
                .filter(second -> second.status() == Status.INFEASIBLE
                        || !result.hasPlan()
                        || second.certificate().error() < result.certificate().error())
                .orElse(result);
    }
}
