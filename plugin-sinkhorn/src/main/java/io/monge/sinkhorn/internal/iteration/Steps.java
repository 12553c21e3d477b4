package io.monge.sinkhorn.internal.iteration;

import io.monge.api.compute.Kernels;
import io.monge.api.driver.Backtracking;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.coarse.CoarseModel;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column levels to try next. A step is Sinkhorn's, corrected by a coarse model if there is one, and
 * extrapolated by Anderson's method. One that makes things worse is shortened, and then replaced by a plain one, which
 * never does.
 */
final class Steps {
    /** A coarse model is dropped once this many of its steps have had to be replaced. */
    private static final int MOST_SETBACKS = 3;

    private static final int MOST_CUTS = 2;
    /** Below this error the dual's differences are too near its rounding to fit a curve to. */
    private static final double LEAST_FITTED_ERROR = 1e-5;

    private final double[] weights;
    private final Kernels kernels;
    private final Anderson anderson;
    private @Nullable CoarseModel model;
    private int setbacks;
    private int cuts;
    private boolean plain;

    Steps(double[] weights, @Nullable CoarseModel model, SolverContext context) {
        this.weights = weights;
        this.model = model;
        kernels = context.kernels();
        anderson = new Anderson(weights, context);
    }

    void forget() {
        anderson.forget();
    }

    /** Whether the last step replaced a bad one, so that only rounding can make it look worse. */
    boolean wasPlain() {
        return plain;
    }

    double[] onwardFrom(DualObjective.Sweep best) {
        cuts = 0;
        plain = false;
        double[] step = best.step();
        if (model != null) {
            model.correct(step, weights);
        }
        double[] trial = anderson.next(best.levels, step);
        if (kernels.dot(best.missing, move(best, trial), trial.length) < 0) {
            // Where the dual is nearly flat, as between clusters of points, the extrapolation can point downhill.
            anderson.forget();
            return anderson.next(best.levels, step);
        }
        return trial;
    }

    double[] backFrom(DualObjective.Sweep worse, DualObjective.Sweep best) {
        anderson.forget();
        double[] move = move(best, worse.levels);
        double slope = kernels.dot(best.missing, move, move.length);
        double[] trial = best.levels.clone();
        if (slope > 0 && cuts++ < MOST_CUTS && best.error > LEAST_FITTED_ERROR) {
            kernels.addScaled(Backtracking.share(slope, worse.dual - best.dual), move, trial, trial.length);
            return trial;
        }
        plain = true;
        model = ++setbacks < MOST_SETBACKS ? model : null;
        kernels.addScaled(1, best.step(), trial, trial.length);
        return trial;
    }

    private double[] move(DualObjective.Sweep from, double[] to) {
        double[] move = new double[to.length];
        for (int j = 0; j < move.length; j++) {
            move[j] = to[j] == Double.NEGATIVE_INFINITY ? 0 : to[j] - from.levels[j];
        }
        return move;
    }
}
