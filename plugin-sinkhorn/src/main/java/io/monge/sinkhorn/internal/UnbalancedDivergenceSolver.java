package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.UnbalancedDivergence;
import java.util.List;

/** The unbalanced Sinkhorn divergence, as three unbalanced problems. */
final class UnbalancedDivergenceSolver implements Solver<UnbalancedDivergence, DivergenceResult> {
    @Override
    public String name() {
        return "unbalanced-divergence";
    }

    @Override
    public Class<UnbalancedDivergence> problemType() {
        return UnbalancedDivergence.class;
    }

    @Override
    public Support supports(UnbalancedDivergence problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public DivergenceResult solve(UnbalancedDivergence problem, SolverContext context) {

        List<TransportResult> parts = problem.parts().stream()
                .map(part -> context.solve(part, SolveOptions.defaults()))
                .toList();
        if (!parts.stream().allMatch(TransportResult::hasPlan)) {
            return problem.unanswered(context.conclude(Certificate.NONE));
        }
        ScalingProblem cross = problem.parts().get(0).asScaling();
        return DivergenceResult.ofUnbalanced(
                problem,
                parts,
                DivergenceSolver.judge(
                        parts,
                        problem.massTerm(),
                        cross.regularization().epsilon(),
                        cross.geometry().points().orElseThrow().metric(),
                        context));
    }
}
