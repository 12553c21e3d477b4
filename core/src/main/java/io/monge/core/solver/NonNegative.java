package io.monge.core.solver;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** A regularizer whose domain reaches below zero, cut off there. */
record NonNegative(Regularizer whole) implements Regularizer {
    static Regularizer of(Regularizer regularizer) {
        return regularizer.domain().lower() < 0 ? new NonNegative(regularizer) : regularizer;
    }

    @Override
    public double value(double entry) {
        return whole.value(entry);
    }

    @Override
    public double derivative(double entry) {
        return whole.derivative(entry);
    }

    @Override
    public double inverseDerivative(double level) {
        return whole.inverseDerivative(level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return whole.inverseDerivativeSlope(level);
    }

    @Override
    public Interval domain() {
        return new Interval(0, whole.domain().upper());
    }

    @Override
    public Interval levels() {
        return new Interval(whole.derivative(0), whole.levels().upper());
    }
}
