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
import java.util.Optional;

/** Exact assignment. An iteration places one batch of sources by augmenting paths. */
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
        Placement placement = CloudRoute.solve(problem, context).orElseGet(() -> byPaths(problem, context));
        return conclude(problem, placement, context);
    }

    /** Searches are short while targets are to spare. On sparse costs, an auction takes over once they grow long. */
    private static Placement byPaths(Assignment problem, SolverContext context) {
        Costs costs = context.costs(problem.geometry());
        int rows = costs.rows();
        Paths paths = new Paths(new Choices(problem, costs, context));
        long patience = costs.cells() < (long) rows * costs.columns() / 8 ? 3L * rows + 20_000 : Long.MAX_VALUE;
        Runnable checkpoint = context::checkpoint;
        int placed = 0;
        try {
            do {
                if (paths.rowsReached() > patience) {
                    Optional<Placement> auctioned = SparseRoute.solve(problem, costs, context);
                    if (auctioned.isPresent()) {
                        return auctioned.get();
                    }
                    patience = Long.MAX_VALUE;
                }
                for (int end = Math.min(rows, placed + BATCH); placed < end; placed++) {
                    paths.place(placed, checkpoint);
                }
            } while (context.proceed(1, 1 - (double) placed / rows) && placed < rows);
        } catch (StoppedException stopped) {
            if (placed == 0) {
                throw stopped;
            }
        }
        return new Placement(paths.columns(), placed == rows ? paths.slack() : Double.NaN);
    }

    static Matching conclude(Assignment problem, Placement placement, SolverContext context) {
        Geometry geometry = problem.geometry();
        int[] targets = placement.targets;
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
        double bound = objective - placement.slack;
        // The costs' scale takes a sample, and matters only to a gap that is not already rounding.
        double scale = placement.slack <= 1e-12 * Math.abs(objective)
                ? 0
                : context.streamedCosts(geometry).scale() * Math.max(1, pairs);
        double gap = Certificate.gap(objective, bound, scale);
        return Matching.of(targets, context.conclude(new Certificate(total, objective, bound, gap, 0, 0, pairs)));
    }
}
