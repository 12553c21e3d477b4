package io.monge.bridge;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.function.DoubleUnaryOperator;

/** See {@link Divergences#ofExponentialFamily}. */
record FromFamily(DoubleUnaryOperator logLaplace, Increasing mean, Interval domain) implements Regularizer {
    /** The value at an end of the domain is taken this close to it. */
    private static final double INSIDE = 1e-14;

    @Override
    public double value(double x) {
        double inside = x <= domain.lower()
                ? domain.lower() + INSIDE * Math.max(1, Math.abs(x))
                : x >= domain.upper() ? domain.upper() - INSIDE * Math.max(1, Math.abs(x)) : x;
        double tilt = mean.inverse(inside);
        return inside * tilt - logLaplace.applyAsDouble(tilt);
    }

    @Override
    public double derivative(double x) {
        return x <= domain.lower() ? levels().lower() : x >= domain.upper() ? levels().upper() : mean.inverse(x);
    }

    @Override
    public double inverseDerivative(double level) {
        double x = mean.function().applyAsDouble(level);
        // A formula such as e^t / (1 + e^t) overflows to NaN where the mean is at an end.
        return Double.isNaN(x) ? (level > 0 ? domain.upper() : domain.lower()) : x;
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        double variance = mean.slope().applyAsDouble(level);
        return Double.isNaN(variance) ? 0 : variance;
    }

    @Override
    public Interval levels() {
        return mean.domain();
    }
}
