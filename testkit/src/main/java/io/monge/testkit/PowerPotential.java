package io.monge.testkit;

import io.monge.api.regularizer.Regularizer;

/** {@code p^(s + 1) / (s (s + 1))} on the non-negative entries: a family of regularizers to project with. */
record PowerPotential(double s) implements Regularizer {
    @Override
    public double value(double entry) {
        return Math.pow(entry, s + 1) / (s * (s + 1));
    }

    @Override
    public double derivative(double entry) {
        return Math.pow(entry, s) / s;
    }

    @Override
    public double inverseDerivative(double level) {
        return Math.pow(s * level, 1 / s);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return Math.pow(s * level, 1 / s - 1);
    }
}
