package io.monge.api.transport;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import java.util.Arrays;

/** The mass at each source and at each target, in the user's units. The two totals need not agree. */
public final class Margins {
    /** Totals that differ by no more than this fraction are taken to be meant as equal. */
    private static final double SAME_TOTAL = 1e-6;

    private final double[] source;
    private final double[] target;

    private Margins(double[] source, double[] target) {
        this.source = source;
        this.target = target;
    }

    /** Equal weights with a total of 1 on each side. */
    public static Margins uniform(int sources, int targets) {
        return new Margins(equalShares(sources, 1), equalShares(targets, 1));
    }

    /** The given weights, copied: finite, not negative, and not all zero. */
    public static Margins of(double[] source, double[] target) {
        return new Margins(checked(source, "source"), checked(target, "target"));
    }

    /** The given source weights, against equal target weights with the same total. */
    public static Margins ofSource(double[] source, int targets) {
        double[] weights = checked(source, "source");
        return new Margins(weights, equalShares(targets, Sums.of(weights)));
    }

    /** The given target weights, against equal source weights with the same total. */
    public static Margins ofTarget(int sources, double[] target) {
        double[] weights = checked(target, "target");
        return new Margins(equalShares(sources, Sums.of(weights)), weights);
    }

    /** A copy of the source weights. */
    public double[] source() {
        return source.clone();
    }

    /** A copy of the target weights. */
    public double[] target() {
        return target.clone();
    }

    /** The sum of the source weights. */
    public double sourceTotal() {
        return Sums.of(source);
    }

    /** The sum of the target weights. */
    public double targetTotal() {
        return Sums.of(target);
    }

    /** These margins with each side scaled to a total of 1. */
    public Margins normalized() {
        return new Margins(scaled(source, 1 / sourceTotal()), scaled(target, 1 / targetTotal()));
    }

    /** Whether the totals agree to 1e-6. */
    public boolean isBalanced() {
        return Math.abs(sourceTotal() - targetTotal()) <= SAME_TOTAL * Math.max(sourceTotal(), targetTotal());
    }

    /**
     * These margins with the target side scaled to exactly the source's total.
     *
     * @throws InvalidInputException if the totals do not agree to 1e-6
     */
    public Margins balanced() {
        if (!isBalanced()) {
            throw new InvalidInputException(
                    "the source weights total " + Messages.number(sourceTotal())
                            + " but the target weights total " + Messages.number(targetTotal())
                            + "; normalize them, or use unbalanced or partial transport (Margins.normalized, FlexibleTransport)");
        }
        double ratio = sourceTotal() / targetTotal();
        return ratio == 1 ? this : new Margins(source, scaled(target, ratio));
    }

    /**
     * Returns these margins if they have a weight for each row and column.
     *
     * @throws InvalidInputException otherwise
     */
    public Margins requireShape(int rows, int columns) {
        if (source.length != rows || target.length != columns) {
            throw new InvalidInputException("there are " + source.length + " source and " + target.length
                    + " target weights for " + rows + " sources and " + columns + " targets; give one weight for each");
        }
        return this;
    }

    private static double[] checked(double[] weights, String side) {
        double[] copy = weights.clone();
        for (int k = 0; k < copy.length; k++) {
            if (!(copy[k] >= 0 && Double.isFinite(copy[k]))) {
                throw new InvalidInputException(side + " weight " + k + " (from 0) is " + Messages.number(copy[k])
                        + "; weights must be finite and not negative");
            }
        }
        double total = Sums.of(copy);
        if (!(total > 1e-150 && total < 1e150)) {
            throw new InvalidInputException("the " + side + " weights total " + Messages.number(total)
                    + "; give positive weights with a total between 1e-150 and 1e150");
        }
        return copy;
    }

    private static double[] equalShares(int count, double total) {
        if (count < 1) {
            throw new InvalidInputException("a margin needs at least one weight, not " + count);
        }
        double[] shares = new double[count];
        Arrays.fill(shares, total / count);
        return shares;
    }

    private static double[] scaled(double[] weights, double factor) {
        double[] scaled = new double[weights.length];
        Arrays.setAll(scaled, k -> weights[k] * factor);
        return scaled;
    }
}
