package org.example.plugin;

import io.monge.api.regularizer.Regularizer;

/** {@code phi(p) = s (cosh(p / s) - 1)}: quadratic for entries below the scale s, and steep above it. */
record Cosh(double scale) implements Regularizer {
    @Override
    public double value(double entry) {
        double half = Math.sinh(entry / scale / 2);
        return 2 * scale * half * half;
    }

    @Override
    public double derivative(double entry) {
        return Math.sinh(entry / scale);
    }

    @Override
    public double inverseDerivative(double level) {
        double size = Math.abs(level);
        return Math.copySign(scale * Math.log1p(size + size * (size / (1 + Math.hypot(1, size)))), level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return scale / Math.hypot(1, level);
    }
}
