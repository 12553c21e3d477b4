package io.monge.sinkhorn.internal;

import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.TransportResult;

/** Brings Sinkhorn's iteration to the unbalanced sub-problems of other plugins, which cannot name this plugin's types. */
final class UnbalancedScalingSolver implements Solver<ScalingProblem, TransportResult> {
    @Override
    public String name() {
        return "scaling-sinkhorn";
    }

    @Override
    public Class<ScalingProblem> problemType() {
        return ScalingProblem.class;
    }

    @Override
    public Support supports(ScalingProblem problem) {
        if (Double.isInfinite(problem.sourcePenalty()) && Double.isInfinite(problem.targetPenalty())) {
            return Support.no("it needs a penalty on at least one margin");
        } else if (!problem.regularization().regularizer().isEntropic()) {
            return Support.no("it needs the entropy regularizer");
        }
        return problem.isSigned() || problem.reference().isPresent()
                ? Support.no("it takes no reference and no signed entries")
                : Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(ScalingProblem problem, SolverContext context) {
        return UnbalancedSolver.solveScaling(problem, context);
    }
}
