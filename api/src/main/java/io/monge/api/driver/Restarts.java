package io.monge.api.driver;

/**
 * The Douglas-Rachford driver's control, for a solver that holds the iterate z in a form of its own, such as a sparse
 * one. Each step sets {@code z = w anchor + (1 - w) (2 T(z) - z)} with w the {@link #anchorWeight}. The engine implements
 * this interface.
 *
 * @deprecated implement {@link SplittingState}, and let {@link Drivers#douglasRachford(SplittingState, double)} step it
 */
@Deprecated
public interface Restarts {
    /** The current step size. */
    double step();

    /** The anchor's weight in the next step. */
    double anchorWeight();

    /** Records a step's {@code |T(z) - z|}, and says whether the solver should now restart from {@code T(z)}. */
    boolean callsForRestart(double residual);

    /** Records a restart, and adapts the step to how far the point and the multipliers have come since the last. */
    void restart(double primalDistance, double dualDistance);
}
