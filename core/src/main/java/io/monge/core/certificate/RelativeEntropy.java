package io.monge.core.certificate;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** The penalty {@code r log r - r + 1} on the ratio r of a line's sum to its weight, in unbalanced transport. */
public enum RelativeEntropy implements Regularizer {
    /** The function. */
    FUNCTION;

    /** Moving less than this share of the lighter side's weight counts as moving nearly nothing. */
    private static final double NEARLY_NOTHING = 1e-4;

    /** What errors in mass are relative to: the mass that should move, unless that is nearly nothing. */
    public static double massUnit(double wantedMass, double lighterTotal) {
        return Math.max(wantedMass, NEARLY_NOTHING * lighterTotal);
    }

    /** Written in the excess over 1, which keeps its digits where a large penalty holds the ratio near 1. */
    @Override
    public double value(double ratio) {
        double excess = ratio - 1;
        return excess > -1 ? ratio * Math.log1p(excess) - excess : 1;
    }

    @Override
    public double derivative(double ratio) {
        return Math.log(ratio);
    }

    @Override
    public double inverseDerivative(double level) {
        return Math.exp(level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return Math.exp(level);
    }

    @Override
    public Interval levels() {
        return Interval.ALL;
    }
}
