package io.monge.core.program;

import io.monge.api.transport.MarginRule.Kind;

/**
 * What a program asks of one total s: that of a row, a column or a condition. With a multiplier y, the total that is
 * <em>wanted</em> minimises {@code penalty(s) + y s} within the limits. That is one number, except at a <em>kink</em>,
 * where it is a range.
 *
 * @param weight the total without a penalty, where there is one
 * @param size the order of the total, against which its errors are judged
 */
public record Limits(Kind kind, double lower, double upper, double weight, double strength, double size) {
    static Limits range(double lower, double upper, double size) {
        return new Limits(Kind.RANGE, lower, upper, 0, 0, size);
    }

    /** Whether the wanted total changes smoothly with the multiplier, without being fixed. */
    public boolean isSmooth() {
        return kind == Kind.KL || kind == Kind.QUADRATIC;
    }

    /** The price of a total, which need not be within the limits. */
    public double penalty(double total) {
        return strength
                * switch (kind) {
                    case RANGE -> 0;
                    case KL -> (total > 0 ? total * Math.log(total / weight) - total : 0) + weight;
                    case QUADRATIC -> (total - weight) * (total - weight) / 2;
                    case TOTAL_VARIATION -> Math.abs(total - weight);
                };
    }

    /** Of the totals that are wanted at this multiplier, the nearest to the given one. */
    public double wanted(double multiplier, double total) {
        double free =
                switch (kind) {
                    case RANGE -> multiplier == 0 ? total : -multiplier * Double.POSITIVE_INFINITY;
                    case KL -> weight * Math.exp(-multiplier / strength);
                    case QUADRATIC -> weight - multiplier / strength;
                    case TOTAL_VARIATION ->
                        Math.abs(multiplier) < strength
                                ? weight
                                : Math.abs(multiplier) > strength
                                        ? -multiplier * Double.POSITIVE_INFINITY
                                        : multiplier > 0 ? Math.min(total, weight) : Math.max(total, weight);
                };
        return clamp(free);
    }

    /** The nearest total within the limits. */
    public double clamp(double total) {
        return Math.max(lower, Math.min(upper, total));
    }

    /** The least of {@code penalty(s) + multiplier * s}: this total's part of the dual objective. */
    public double dual(double multiplier) {
        double best = wanted(multiplier, weight);
        return Double.isFinite(best) ? penalty(best) + multiplier * best : Double.NEGATIVE_INFINITY;
    }

    /** How fast the wanted total falls as the multiplier rises, away from kinks. */
    public double softness(double multiplier) {
        double wanted = isSmooth() ? wanted(multiplier, 0) : 0;
        return wanted > 0 ? (kind == Kind.KL ? wanted : 1) / strength : 0;
    }

    /** Whether the multiplier is at a kink. */
    public boolean isAtKink(double multiplier) {
        return lower < upper && !isSmooth() && Math.abs(multiplier) == strength;
    }

    /** The nearest multiplier whose part of the dual is finite. */
    public double allowed(double multiplier) {
        double least = upper == Double.POSITIVE_INFINITY && !isSmooth() ? -strength : Double.NEGATIVE_INFINITY;
        double most = lower == Double.NEGATIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
        return Math.max(least, Math.min(most, multiplier)) + 0.0;
    }

    /** Where a multiplier ends that moves towards a goal and stops at the first kink. */
    public double stopAtKink(double from, double goal) {
        double end = goal;
        if (lower < upper && !isSmooth()) {
            end = (from - strength) * (end - strength) < 0 ? strength : end;
            end = (from + strength) * (end + strength) < 0 ? -strength : end;
        }
        return allowed(end);
    }
}
