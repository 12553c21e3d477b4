package io.monge.bridge;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.function.DoubleUnaryOperator;

/** See {@link Divergences#of}. */
record FromFunction(DoubleUnaryOperator function, Increasing slope) implements Regularizer {
    @Override
    public double value(double x) {
        return Increasing.limit(function, x, domain());
    }

    @Override
    public double derivative(double x) {
        return Increasing.limit(slope.function(), x, domain());
    }

    @Override
    public double inverseDerivative(double level) {
        return slope.inverse(level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return 1 / slope.slope().applyAsDouble(slope.inverse(level));
    }

    @Override
    public Interval domain() {
        return slope.domain();
    }
}
