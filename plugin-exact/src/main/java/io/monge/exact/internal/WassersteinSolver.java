package io.monge.exact.internal;

import io.monge.api.SolveOptions;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.TransportResult;
import io.monge.exact.Wasserstein;
import io.monge.exact.WassersteinResult;

/** The Wasserstein distance, by whichever solver is best for its transport problem. */
final class WassersteinSolver implements Solver<Wasserstein, WassersteinResult> {
    @Override
    public String name() {
        return "wasserstein";
    }

    @Override
    public Class<Wasserstein> problemType() {
        return Wasserstein.class;
    }

    @Override
    public Support supports(Wasserstein problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public WassersteinResult solve(Wasserstein problem, SolverContext context) {
        if (Double.isInfinite(problem.order())) {
            return new WassersteinResult(Bottleneck.solve(problem.transport(), context), problem.order());
        }
        SolveOptions options = context.warmStart(WassersteinResult.class)
                .map(start -> SolveOptions.defaults().withWarmStart(start.transport()))
                .orElse(SolveOptions.defaults());
        TransportResult first = context.solve(problem.transport(), options);
        return new WassersteinResult(DistanceSearch.finish(problem, first, context), problem.order());
    }
}
