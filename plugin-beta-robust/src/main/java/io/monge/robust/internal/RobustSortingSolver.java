package io.monge.robust.internal;

import io.monge.api.SolveOptions;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.robust.RobustResult;
import io.monge.robust.RobustSorting;
import io.monge.robust.SortedValues;

/** Robust sorting, as robust transport. */
final class RobustSortingSolver implements Solver<RobustSorting, SortedValues> {
    @Override
    public String name() {
        return "robust-sorting";
    }

    @Override
    public Class<RobustSorting> problemType() {
        return RobustSorting.class;
    }

    @Override
    public Support supports(RobustSorting problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public SortedValues solve(RobustSorting problem, SolverContext context) {
        RobustResult result = context.solve(problem.transport(), SolveOptions.defaults());
        return result.hasPlan()
                ? problem.answered(result.plan(), result.outcome())
                : problem.unanswered(result.outcome());
    }
}
