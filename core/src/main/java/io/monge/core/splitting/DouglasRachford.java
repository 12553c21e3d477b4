package io.monge.core.splitting;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Kernels;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Drivers;
import io.monge.api.driver.Iteration;
import io.monge.api.driver.ProximalMap;
import io.monge.api.driver.Splitting;
import io.monge.api.driver.SplittingState;
import java.util.List;

/**
 * Douglas-Rachford splitting, which minimises a sum of two convex functions that are known by their proximal maps. It
 * is the one loop behind every {@link SplittingState}.
 *
 * <p>It iterates the reflection {@code 2 T - I} of the splitting's operator T, pulled towards an anchor with the
 * weight {@code 1 / (k + 2)} at the k-th step since a restart (Halpern's iteration). The {@link RestartSchedule} says
 * when the anchor moves to the current point, and adapts the step size there. Between restarts the residual falls as
 * {@code 1 / k}. The driver's own cost is constant; the state does all the work.
 *
 * <p>The splitting is from Lions and Mercier, "Splitting algorithms for the sum of two nonlinear operators", SIAM
 * Journal on Numerical Analysis 16(6), 1979. The anchoring and restarts follow Lu and Yang, "Restarted Halpern PDHG
 * for linear programming", arXiv:2407.16144, 2024.
 */
public final class DouglasRachford implements Iteration {
    private final SplittingState state;
    private final RestartSchedule schedule;

    /** See {@link Drivers#douglasRachford(SplittingState, double)}. */
    public DouglasRachford(SplittingState state, double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InvalidInputException("Douglas-Rachford needs a positive, finite step, not " + step);
        }
        this.state = state;
        schedule = new RestartSchedule(step);
    }

    /** See {@link Drivers#douglasRachford(double[], ProximalMap, List, double)}. */
    public static Splitting overSets(
            double[] start, ProximalMap objective, List<? extends EuclideanSet> sets, double step, Kernels kernels) {
        if (sets.isEmpty()) {
            throw new InvalidInputException("Douglas-Rachford needs at least one set");
        }
        return new ProductSpace(start, objective, sets, step, kernels);
    }

    /** How many arrays as long as the point a run {@link #overSets} holds. */
    public static int arrays(int sets) {
        return 3 + 3 * sets;
    }

    @Override
    public double step() {
        double residual = Math.sqrt(state.advance(schedule.step(), schedule.anchorWeight()));
        if (schedule.callsForRestart(residual)) {
            SplittingState.Movement moved = state.movement();
            // A state that expands a square instead of summing it may be left a hair below zero by rounding.
            schedule.restart(
                    Math.sqrt(Math.max(0, moved.squaredPrimal())), Math.sqrt(Math.max(0, moved.squaredDual())));
            state.restart(schedule.step());
        }
        return residual;
    }
}
