package io.monge.robust.internal;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.robust.RobustResult;
import io.monge.robust.RobustTransport;

/** Runs {@link TruncatedScaling} for the problem's budget of iterations, or for the count that the user set. */
public final class RobustSolver implements Solver<RobustTransport, RobustResult> {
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
    public static double limit(RobustTransport problem) {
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
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        double[] rowTerms = new double[source.length];
        double[] columnTerms = new double[target.length];
        TruncatedScaling scaling =
                new TruncatedScaling(problem.beta(), problem.epsilon(), cells, rowTerms, columnTerms, context);
        long wanted = problem.iterations();
        long done = 0;
        for (boolean going = true; going && done < wanted; done++) {
            scaling.rows().step(rowTerms, source, problem.beta());
            going = context.proceed(1, scaling.columns().step(columnTerms, target, problem.beta()));
        }
        Plan plan = scaling.plan(target);
        return problem.answered(
                plan, cells.nearest(), outcome(problem, done, measure(plan, cells, problem.margins()), context));
    }

    /** The verdict on a run of so many iterations. */
    public static Outcome outcome(RobustTransport problem, long done, Certificate certificate, SolverContext context) {
        long wanted = problem.iterations();
        Outcome outcome = done == wanted
                ? Outcome.solved(certificate, context.effort())
                : Outcome.stopped(
                        "it ended after " + done + " of " + wanted + " iterations, so it has served too few points",
                        certificate,
                        context.effort());
        return done <= problem.budget()
                ? outcome
                : outcome.withWarning("the guarantee is void: " + done + " iterations are beyond the budget of "
                        + Math.max(0, problem.budget())
                        + ", so points past the threshold may have received mass");
    }

    /** The figures of a plan that is the optimum of nothing. */
    static Certificate measure(Plan plan, NearCells cells, Margins margins) {
        return measure(cells.costOf(plan), plan.rowSums(), plan.columnSums(), margins);
    }

    /** Likewise, from the plan's cost and sums. */
    public static Certificate measure(double cost, double[] sent, double[] received, Margins margins) {
        double error = Sums.distance(sent, margins.source()) + Sums.distance(received, margins.target());
        return new Certificate(cost, cost, Double.NaN, Double.NaN, error, 0, Sums.of(sent));
    }
}
