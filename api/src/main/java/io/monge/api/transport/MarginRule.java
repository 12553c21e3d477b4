package io.monge.api.transport;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.Arrays;

/** How much each source of a {@link FlexibleTransport} may send, or each target receive. Immutable. */
public final class MarginRule {
    private final double[] least;
    private final double[] most;
    private final Kind kind;
    private final double strength;

    private MarginRule(double[] least, double[] most, Kind kind, double strength) {
        this.least = least;
        this.most = most;
        this.kind = kind;
        this.strength = strength;
    }

    /** Exactly these amounts. */
    public static MarginRule exactly(double[] amounts) {
        return between(amounts, amounts);
    }

    /** Any amount up to these, as for supplies that need not be used up. */
    public static MarginRule atMost(double[] amounts) {
        return between(new double[amounts.length], amounts);
    }

    /** Any amount in these ranges. An upper limit may be infinite. */
    public static MarginRule between(double[] least, double[] most) {
        if (least.length != most.length) {
            throw new InvalidInputException("there are " + least.length + " lower limits and " + most.length
                    + " upper ones; give one of each for each point");
        }
        for (int k = 0; k < least.length; k++) {
            if (!(least[k] >= 0 && least[k] <= most[k] && Double.isFinite(least[k]))) {
                throw new InvalidInputException("the amount at point " + k + " (from 0) cannot lie between "
                        + Messages.number(least[k]) + " and " + Messages.number(most[k])
                        + "; give limits with 0 <= min <= max");
            }
        }
        return new MarginRule(least.clone(), most.clone(), Kind.RANGE, 0);
    }

    /**
     * Any amounts, at a price for straying from these.
     *
     * @param kind any but {@link Kind#RANGE}
     * @param strength what the penalty is multiplied by; infinity makes the amounts exact
     */
    public static MarginRule penalized(double[] amounts, Kind kind, double strength) {
        if (kind == Kind.RANGE || !(strength > 0)) {
            throw new InvalidInputException("a penalty cannot be " + kind + " with a strength of "
                    + Messages.number(strength) + "; choose a kind of penalty, and a strength above 0");
        }
        MarginRule exact = exactly(amounts);
        return Double.isInfinite(strength) ? exact : new MarginRule(exact.least, exact.most, kind, strength);
    }

    /** Whether it is a range, or else which penalty. */
    public Kind kind() {
        return kind;
    }

    /** The lower limits; under a penalty, the amounts wanted. */
    public double[] least() {
        return least.clone();
    }

    /** The upper limits; under a penalty, the amounts wanted. */
    public double[] most() {
        return most.clone();
    }

    /** The penalty's strength; 0 for a range. */
    public double strength() {
        return strength;
    }

    int size() {
        return least.length;
    }

    boolean isBounded() {
        return Arrays.stream(most).allMatch(Double::isFinite);
    }

    /** What straying from a wanted amount w to an amount s costs, for a strength of 1. Later releases may add kinds. */
    public enum Kind {
        /** Nothing within the limits, and it may not leave them. */
        RANGE,
        /** The Kullback-Leibler divergence {@code s log(s / w) - s + w}, which counts a change in proportion to w. */
        KL,
        /** {@code (s - w)^2 / 2}. */
        QUADRATIC,
        /** {@code |s - w|}: each unit that is added or left out costs the same. */
        TOTAL_VARIATION
    }
}
