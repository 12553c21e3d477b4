package io.monge.api.regularizer;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;

/**
 * An interval of the real line.
 *
 * @param lower its lower end, perhaps minus infinity
 * @param upper its upper end, perhaps infinity
 */
public record Interval(double lower, double upper) {
    /** From zero upwards. */
    public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

    /** The whole line. */
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses ends that are NaN or in the wrong order. */
    public Interval {
        if (!(lower < upper)) {
            throw new InvalidInputException("an interval from " + Messages.number(lower) + " to "
                    + Messages.number(upper) + " is empty; give the lower end first");
        }
    }

    /** The point of the closed interval that is nearest to the value. */
    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
