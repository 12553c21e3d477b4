package io.monge.robust.internal;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.robust.RobustResult;
import io.monge.robust.RobustTransport;

/** Runs Algorithm 5 for its budget, or for the count that the user set. */
final class RobustSolver implements Solver<RobustTransport, RobustResult> {
    @Override
    public String name() {
        return "beta-robust";
    }

    @Override
    public Class<RobustTransport> problemType() {
        return RobustTransport.class;
    }

    @Override
    public Support supports(RobustTransport problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public RobustResult solve(RobustTransport problem, SolverContext context) {
        return run(
                problem,
                new NearCells(problem.geometry(), problem.margins().source(), limit(problem), 1, context),
                context);
    }

    /** The cost from which on cells need not be stored, since the iterations cannot reach them. */
    static double limit(RobustTransport problem) {
        long wanted = problem.iterations();
        if (wanted < 1) {
            throw new InvalidInputException("with the threshold " + Messages.number(problem.threshold()) + ", epsilon "
                    + Messages.number(problem.epsilon())
                    + " leaves no iteration within the guarantee; give an epsilon below "
                    + Messages.number(problem.epsilon() * problem.threshold() / problem.reach(1), 3)
                    + ", or set the iterations yourself");
        }
        double limit = problem.reach(wanted) * (1 + 1e-12);
        return wanted <= problem.budget() ? Math.min(limit, problem.threshold()) : limit;
    }

    /** Solves on the cells below the problem's {@link #limit}. */
    static RobustResult run(RobustTransport problem, NearCells cells, SolverContext context) {
        long wanted = problem.iterations();
        TruncatedScaling scaling = new TruncatedScaling(problem, cells.costs, context);
        long done = 0;
        for (boolean going = true; going && done < wanted; done++) {
            going = context.proceed(1, scaling.iterate());
        }
        Plan plan = scaling.plan();
        Certificate certificate = measure(plan, cells.costs, problem.margins());
        Outcome outcome = done == wanted
                ? Outcome.solved(certificate, context.effort())
                : Outcome.stopped(
                        "it ended after " + done + " of " + wanted + " iterations, so it has served too few points",
                        certificate,
                        context.effort());
        return problem.answered(
                plan,
                cells.neighbours.nearest(),
                done <= problem.budget()
                        ? outcome
                        : outcome.withWarning("the guarantee is void: " + done + " iterations are beyond the budget of "
                                + Math.max(0, problem.budget())
                                + ", so points past the threshold may have received mass"));
    }

    /** The figures of a plan that is the optimum of nothing. */
    static Certificate measure(Plan plan, Matrix costs, Margins margins) {
        double[] cost = {0};
        plan.forEachEntry((i, j, mass) -> cost[0] += mass * costs.get(i, j));
        double[] sent = plan.rowSums();
        double error = Sums.distance(sent, margins.source()) + Sums.distance(plan.columnSums(), margins.target());
        return new Certificate(cost[0], cost[0], Double.NaN, Double.NaN, error, 0, Sums.of(sent));
    }
}
