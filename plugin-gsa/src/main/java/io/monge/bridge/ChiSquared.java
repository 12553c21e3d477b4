package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** {@code (x - 1)^2}, on the whole line or from zero. */
record ChiSquared(Interval domain) implements Regularizer {
    @Override
    public double value(double x) {
        return (x - 1) * (x - 1);
    }

    @Override
    public double derivative(double x) {
        return 2 * (x - 1);
    }

    @Override
    public double inverseDerivative(double level) {
        return 1 + level / 2;
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return 0.5;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        for (int k = 0; k < length; k++) {
            entries[k] = 1 + 0.5 * levels[k];
            slopes[k] = 0.5;
        }
        if (domain.lower() == 0) {
            kernels.whereAbove(entries, 0, slopes, 0, slopes, length);
            kernels.whereAbove(entries, 0, entries, 0, entries, length);
        }
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = (entries[k] - 1) * (entries[k] - 1);
        }
    }
}
