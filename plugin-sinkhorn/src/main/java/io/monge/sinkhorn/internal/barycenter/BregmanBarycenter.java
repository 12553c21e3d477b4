package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.driver.EpsilonSchedule;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.sinkhorn.internal.iteration.Anderson;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The entropic barycenter: the p that minimises {@code sum_m w_m OT(p, q_m)}, less {@code OT(p, p) / 2} if it is
 * debiased. It repeats {@link BarycenterSweep}s, with epsilon lowered in stages and safeguarded Anderson steps, at two
 * kernel products a measure for each. Where they crawl and the problem is small enough, Newton's method takes over.
 *
 * <p>Here {@code OT(p, q)} is the least of {@code <C, P> + epsilon sum P (log P - 1)} over the plans from p to q. With
 * K_m the kernel {@code exp(-C_m / epsilon)} and u_m, v_m the scalings of plan m, a plain sweep is
 *
 * <pre>
 * v_m = q_m / (K_m' u_m)      p = product_m (K_m v_m)^w_m      u_m = p / (K_m v_m)
 * </pre>
 *
 * <p>The sweeps are those of Benamou, Carlier, Cuturi, Nenna and Peyré, "Iterative Bregman projections for regularized
 * transportation problems" (SIAM Journal on Scientific Computing, 2015), debiased as in Janati, Cuturi and Gramfort,
 * "Debiased Sinkhorn barycenters" (ICML 2020).
 */
final class BregmanBarycenter {
    /** The first stage's epsilon is at least the typical cost over this. */
    private static final double EASY_SPREAD = 50;

    /** Each stage's epsilon is the last one's over this. */
    private static final double STAGE_RATIO = 2;

    /** The marginal error at which the sweeps of a stage before the last end. */
    private static final double STAGE_ERROR = 0.01;

    /** What a stage leaves wrong grows with each later one, and Newton's method removes it almost for free. */
    private static final double NEWTON_STAGE_ERROR = 1e-7;

    /** Sweeps without a gain of a twentieth before the iteration gives up, if nothing else can take over. */
    private static final int PATIENCE = 5000;

    /** An error below this share of the last gain's is a gain. */
    private static final double GAIN = 0.95;

    /** Debiased sweeps have no dual to rise, so an extrapolation is kept unless the error grows by this factor. */
    private static final double SETBACK = 1.5;

    /** Below this {@link BarycenterSweep#sharpness}, small errors in the objective allow large ones in the weights. */
    private static final double BLURRED = 0.4;

    /** The weights of a barycenter that touches zero converge only as the root of the error, so no further than this. */
    private static final double FINEST_WEIGHTS = 1e-5;

    /** The share of the dual objective that rounding may take from it in a sweep. */
    private static final double DUAL_ROUNDING = 1e-14;

    private final BarycenterKernels data;
    private final SolverContext context;
    private final double goal;
    private final boolean newtonFits;
    private @Nullable BarycenterNewton newton;
    private BarycenterSweep best;

    /** How far in L1 the debiased weights may be from the optimum, where that has been measured. */
    private double uncertainty = Double.NaN;

    BregmanBarycenter(Barycenter problem, SolverContext context) {
        this.context = context;
        data = new BarycenterKernels(problem, context);
        goal = problem.regularization().orElseThrow().epsilon();
        newtonFits = BarycenterNewton.isAffordable(data);
        best = new BarycenterSweep(
                data, new double[data.shares.length * data.size], Math.max(goal, data.costScale / EASY_SPREAD));
    }

    BarycenterResult solve() {
        try {
            converge(best);
            while (best.epsilon > goal && context.proceed(0, 0)) {
                converge(nextStage());
            }
            if (needsDebiasingPath()) {
                DebiasingPath path = new DebiasingPath(data, newton(), best);
                BarycenterSweep end = new BarycenterSweep(data, path.follow(), goal);
                if (end.meets(context.tolerance()) || end.error < best.error) {
                    best = end;
                    uncertainty = path.uncertainty();
                }
            }
        } catch (StoppedException e) {
            // The last whole sweep is the answer.
        }
        data.finish();
        try {
            return best.result(judge());
        } catch (StoppedException e) {
            return best.result(context.conclude(Certificate.NONE));
        }
    }

    /** The part of the levels that differs between the plans reflects costs, and so grows as epsilon shrinks. */
    private BarycenterSweep nextStage() {
        double next = new EpsilonSchedule(goal, STAGE_RATIO).next(best.epsilon);
        double ratio = best.epsilon / next;
        double[] levels = new double[best.levels.length];
        double[] common = best.common;
        Arrays.setAll(levels, k -> common[k % data.size] + ratio * (best.levels[k] - common[k % data.size]));
        return new BarycenterSweep(data, levels, next);
    }

    private void converge(BarycenterSweep start) {
        BarycenterSweep reached = newton == null ? sweepFrom(start) : start;
        if (newtonFits && (newton != null || !isDone(reached)) && context.proceed(0, reached.error)) {
            newton().startFrom(reached);
            newton().solve(reached.epsilon > goal ? NEWTON_STAGE_ERROR : 0);
            BarycenterSweep polished = new BarycenterSweep(data, newton().supportLevels(), reached.epsilon);
            best = data.toItself != null || polished.error < reached.error ? polished : reached;
        }
    }

    private boolean isDone(BarycenterSweep sweep) {
        return sweep.epsilon > goal ? sweep.error <= STAGE_ERROR : sweep.meets(context.tolerance());
    }

    /** Sweeps until the stage is done, or has cost about as much as Newton's method would. */
    private BarycenterSweep sweepFrom(BarycenterSweep start) {
        BarycenterSweep accepted = start;
        Anderson anderson = new Anderson(accepted.weights(), context);
        long most = newtonFits ? BarycenterNewton.costInSweeps(data) : Long.MAX_VALUE;
        double least = accepted.error;
        boolean plain = false;
        for (long iteration = 0, gainedAt = 0; ; iteration++) {
            // A stopped run keeps the stage before until this one is as near to its own answer.
            best = accepted.epsilon == best.epsilon || accepted.error <= STAGE_ERROR ? accepted : best;
            if (!context.proceed(iteration == 0 ? 0 : 1, accepted.error)) {
                return accepted;
            } else if (isDone(accepted) || iteration >= Math.min(most, 2 * gainedAt + PATIENCE)) {
                best = accepted;
                return accepted;
            }
            BarycenterSweep trial = new BarycenterSweep(data, extrapolate(anderson, accepted), accepted.epsilon);
            boolean better = data.toItself != null
                    ? trial.error < SETBACK * least
                    : trial.dual >= accepted.dual - DUAL_ROUNDING * Math.abs(accepted.dual);
            accepted = better || plain ? trial : accepted;
            plain = !better;
            if (plain) {
                anderson = new Anderson(accepted.weights(), context);
            }
            gainedAt = accepted.error < GAIN * least ? iteration : gainedAt;
            least = plain || accepted.error < GAIN * least ? accepted.error : least;
        }
    }

    /** Where the steps do not shrink, extrapolation has no end, and levels far beyond the costs' lose their digits. */
    private double[] extrapolate(Anderson anderson, BarycenterSweep from) {
        double[] next = anderson.next(from.levels, from.residual);
        double longest = 0;
        for (int k = 0; k < next.length; k++) {
            longest = Math.max(longest, Math.abs(next[k] - from.levels[k] - from.residual[k]));
        }
        double share = data.longestMove(from.epsilon) / longest;
        for (int k = 0; k < next.length && share < 1; k++) {
            next[k] = share * next[k] + (1 - share) * (from.levels[k] + from.residual[k]);
        }
        return next;
    }

    private BarycenterNewton newton() {
        if (newton == null) {
            newton = new BarycenterNewton(data);
        }
        return newton;
    }

    private boolean needsDebiasingPath() {
        return data.toItself != null
                && newtonFits
                && context.proceed(0, best.error)
                && (BarycenterNewton.isCheap(data) || best.sharpness() < BLURRED || !isDone(best));
    }

    private Outcome judge() {
        Outcome outcome = context.conclude(best.certificate());
        if (outcome.status() != Status.SOLVED || data.toItself == null || best.sharpness() >= BLURRED) {
            return outcome;
        }
        String remedy = "; lower epsilon to about the cost between neighbouring support points";
        if (uncertainty > Math.max(context.tolerance(), FINEST_WEIGHTS)) {
            return Outcome.stopped(
                    "could get no closer; at this epsilon, weights that differ by " + Messages.number(uncertainty, 2)
                            + " in L1 have the same objective to 16 digits" + remedy,
                    outcome.certificate(),
                    outcome.effort());
        }
        return Double.isNaN(uncertainty)
                ? outcome.withWarning("the debiased barycenter's objective is within the tolerance, but its weights are"
                        + " right only after a blur, since this epsilon hides finer detail" + remedy)
                : outcome;
    }
}
