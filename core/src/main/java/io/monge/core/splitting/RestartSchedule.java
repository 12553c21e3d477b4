package io.monge.core.splitting;

import io.monge.api.driver.Restarts;

/**
 * When an anchored iteration restarts, and with what step. It restarts once the residual has fallen far enough since
 * the last restart, or has fallen somewhat and begun to rise, or once the steps since then are a large share of all.
 * The rules follow Lu and Yang, "Restarted Halpern PDHG for linear programming", arXiv:2407.16144, 2024.
 */
@SuppressWarnings("deprecation") // It still serves the solvers that ask for the schedule alone.
public final class RestartSchedule implements Restarts {
    private static final double SUFFICIENT_DECAY = 0.2;
    private static final double NECESSARY_DECAY = 0.8;
    private static final double LONGEST_SHARE = 0.3;
    private static final int SHORTEST_EPOCH = 8;
    private static final double LARGEST_CHANGE = 5;

    /** The step stays within this factor of the first, or the multipliers would drown in the points' rounding. */
    private static final double WIDEST_RANGE = 1e5;

    private final double firstStep;
    private double step;
    private long total;
    private long sinceRestart;
    private double firstResidual;
    private double lastResidual;

    /** A schedule that starts at the given step size. */
    public RestartSchedule(double step) {
        firstStep = step;
        this.step = step;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public double anchorWeight() {
        return 1.0 / (sinceRestart + 2);
    }

    @Override
    public boolean callsForRestart(double residual) {
        total++;
        if (sinceRestart++ == 0) {
            firstResidual = residual;
        }
        boolean rising = residual > lastResidual;
        lastResidual = residual;
        return sinceRestart >= SHORTEST_EPOCH
                && (residual <= SUFFICIENT_DECAY * firstResidual
                        || (rising && residual <= NECESSARY_DECAY * firstResidual)
                        || sinceRestart >= LONGEST_SHARE * total);
    }

    /** Moves the step half-way, in logarithms, to the ratio of the distances covered since the last restart. */
    @Override
    public void restart(double primalDistance, double dualDistance) {
        sinceRestart = 0;
        double change = Math.sqrt(primalDistance / (dualDistance * step));
        if (!Double.isNaN(change)) {
            step *= Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, change));
            step = Math.max(firstStep / WIDEST_RANGE, Math.min(firstStep * WIDEST_RANGE, step));
        }
    }
}
