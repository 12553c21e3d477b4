package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;

/** See {@link Divergences#hellinger}. */
record Hellinger() implements Regularizer {
    @Override
    public double value(double x) {
        return (Math.sqrt(x) - 1) * (Math.sqrt(x) - 1) / 2;
    }

    @Override
    public double derivative(double x) {
        return (1 - 1 / Math.sqrt(x)) / 2;
    }

    @Override
    public double inverseDerivative(double level) {
        return 1 / ((1 - 2 * level) * (1 - 2 * level));
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return 4 * inverseDerivative(level) / (1 - 2 * level);
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        for (int k = 0; k < length; k++) {
            entries[k] = 1 - 2 * levels[k];
        }
        kernels.whereAbove(entries, 0, entries, 0, entries, length);
        for (int k = 0; k < length; k++) {
            double root = 1 / entries[k];
            entries[k] = root * root;
            slopes[k] = 4 * root * root * root;
        }
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            double excess = Math.sqrt(entries[k]) - 1;
            out[k] = 0.5 * excess * excess;
        }
    }
}
