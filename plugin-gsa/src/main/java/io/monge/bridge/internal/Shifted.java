package io.monge.bridge.internal;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** A divergence moved to the right: {@code f(x - shift)}. */
record Shifted(Regularizer original, double shift) implements Regularizer {
    @Override
    public double value(double x) {
        return original.value(x - shift);
    }

    @Override
    public double derivative(double x) {
        return original.derivative(x - shift);
    }

    @Override
    public double inverseDerivative(double level) {
        return original.inverseDerivative(level) + shift;
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return original.inverseDerivativeSlope(level);
    }

    @Override
    public Interval domain() {
        return new Interval(original.domain().lower() + shift, original.domain().upper() + shift);
    }

    @Override
    public Interval levels() {
        return original.levels();
    }
}
