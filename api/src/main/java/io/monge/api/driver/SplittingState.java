package io.monge.api.driver;

import java.io.Serializable;

/**
 * The iterate z of Douglas-Rachford splitting, held in whatever form suits the problem: dense, sparse, or spread over
 * machines. {@link Drivers#douglasRachford(SplittingState, double)} decides the step size, the anchor's weight and
 * when to restart; the state does the arithmetic.
 *
 * <p>To minimise {@code f + g} with the step size t, the splitting's operator is
 *
 * <pre>
 * x = prox(t f, z)      y = prox(t g, 2 x - z)      T(z) = z + y - x
 * </pre>
 *
 * <p>A state keeps z and an anchor, which at first is z itself. One of x and y is its <em>point</em>, which tends to a
 * solution, and {@code T(z)} is that point minus t times a <em>multiplier</em>, which tends to a dual solution. The
 * driver calls it from one thread.
 */
public interface SplittingState {
    /**
     * Sets {@code z = w anchor + (1 - w) (2 T(z) - z)}, where w is the anchor's weight. The step size changes only at a
     * {@link #restart}.
     *
     * @return the squared Euclidean norm of {@code T(z) - z}, for z as it was
     */
    double advance(double step, double anchorWeight);

    /** How far the last step's point and multiplier are from the anchor's. */
    Movement movement();

    /** Sets both z and the anchor to the last step's point minus the new step size times its multiplier. */
    void restart(double step);

    /**
     * Squared Euclidean distances, which add up over the parts of a state.
     *
     * @param squaredPrimal that of the point
     * @param squaredDual that of the multiplier
     */
    record Movement(double squaredPrimal, double squaredDual) implements Serializable {
        /** The movement of two parts together. */
        public Movement plus(Movement other) {
            return new Movement(squaredPrimal + other.squaredPrimal, squaredDual + other.squaredDual);
        }
    }
}
