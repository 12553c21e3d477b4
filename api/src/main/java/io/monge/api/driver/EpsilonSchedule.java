package io.monge.api.driver;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.stream.DoubleStream;

/**
 * Epsilon scaling. A regularized problem is easy at a large epsilon and slow at a small one, so a solver goes down in
 * stages, and starts each from the answer to the one before.
 *
 * @param goal the problem's own epsilon, which is that of the last stage
 * @param ratio how many times smaller each stage's epsilon is than the one before; 2 to 4 is usual
 */
public record EpsilonSchedule(double goal, double ratio) {
    /** A last step of up to this many ratios costs less than one more stage. */
    private static final double LONGEST_LAST_STEP = 1.5;

    /** The share of one line's mass that is the least error any stage before the last aims for. */
    private static final double LINE_SHARE = 0.1;

    /** Refuses a schedule that would not end. */
    public EpsilonSchedule {
        if (!(goal > 0 && ratio > 1 && Double.isFinite(goal) && Double.isFinite(ratio))) {
            throw new InvalidInputException("epsilon is to fall to " + Messages.number(goal) + " by a ratio of "
                    + Messages.number(ratio) + "; give a finite goal above 0 and a finite ratio above 1");
        }
    }

    /** The epsilon of the stage after the given one. The last is exactly the goal. */
    public double next(double epsilon) {
        return epsilon < LONGEST_LAST_STEP * ratio * goal ? goal : epsilon / ratio;
    }

    /** Each stage's epsilon: from the goal times the least power of the ratio that reaches {@code easy}, to the goal. */
    public double[] stagesFrom(double easy) {
        double first = goal;
        while (first < easy && Double.isFinite(first * ratio)) {
            first *= ratio;
        }
        return DoubleStream.iterate(first, stage -> stage > 0, stage -> stage == goal ? 0 : next(stage))
                .toArray();
    }

    /**
     * The relative marginal error at which a stage before the last may end. What a stage leaves wrong grows with each
     * later one, so the earlier it is, the more is asked of it, down to a tenth of one line's mass.
     *
     * @param loosest the error allowed to the stage just before the last
     * @param lines the number of rows or of columns, whichever is larger
     */
    public double stageTolerance(double epsilon, double loosest, int lines) {
        return Math.min(loosest, Math.max(LINE_SHARE / lines, loosest * ratio * goal / epsilon));
    }
}
