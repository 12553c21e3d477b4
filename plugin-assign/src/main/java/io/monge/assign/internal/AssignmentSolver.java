package io.monge.assign.internal;

import io.monge.api.Certificate;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;

/** Exact assignment. An iteration places one batch of sources. */
final class AssignmentSolver implements Solver<Assignment, Matching> {
    private static final int BATCH = 128;

    @Override
    public String name() {
        return "augmenting-paths";
    }

    @Override
    public Class<Assignment> problemType() {
        return Assignment.class;
    }

    @Override
    public Support supports(Assignment problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Matching solve(Assignment problem, SolverContext context) {
        Geometry geometry = problem.geometry();
        Costs costs = context.costs(geometry);
        Paths paths = new Paths(new Choices(problem, costs, context));
        int placed = 0;
        try {
            do {
                for (int end = Math.min(geometry.rows(), placed + BATCH); placed < end; placed++) {
                    paths.place(placed, context::checkpoint);
                }
            } while (context.proceed(1, 1 - (double) placed / geometry.rows()) && placed < geometry.rows());
        } catch (StoppedException stopped) {
            if (placed == 0) {
                throw stopped;
            }
        }
        int[] targets = paths.columns();
        boolean[] taken = new boolean[geometry.columns()];
        double total = 0;
        int pairs = 0;
        long alone = (long) geometry.rows() + geometry.columns();
        for (int i = 0; i < targets.length; i++) {
            if (targets[i] != Matching.UNMATCHED) {
                total += geometry.cost(i, targets[i]);
                pairs++;
                alone -= taken[targets[i]] ? 1 : 2;
                taken[targets[i]] = true;
            }
        }
        double sign = problem.isMaximizing() ? -1 : 1;
        total += sign * alone * problem.unmatchedCost().orElse(0);
        double objective = sign * total;
        double bound = placed == targets.length ? objective - paths.slack() : Double.NaN;
        double gap = Certificate.gap(objective, bound, costs.scale() * Math.max(1, pairs));
        return Matching.of(targets, context.conclude(new Certificate(total, objective, bound, gap, 0, 0, pairs)));
    }
}
