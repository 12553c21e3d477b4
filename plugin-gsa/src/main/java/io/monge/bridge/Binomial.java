package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** {@code x log x + (N - x) log(N - x) + offset}, on {@code [0, N]}. */
record Binomial(double trials, double offset) implements Regularizer {
    @Override
    public double value(double x) {
        return Logs.xLogX(x) + Logs.xLogX(Math.max(0, trials - x)) + offset;
    }

    @Override
    public double derivative(double x) {
        return Math.log(x / (trials - x));
    }

    @Override
    public double inverseDerivative(double level) {
        return trials / (1 + Math.exp(-level));
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return inverseDerivative(level) / (1 + Math.exp(level));
    }

    @Override
    public Interval domain() {
        return new Interval(0, trials);
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        for (int k = 0; k < length; k++) {
            slopes[k] = -levels[k];
        }
        kernels.exp(slopes, 0, entries, length);
        double top = trials;
        for (int k = 0; k < length; k++) {
            double share = 1 / (1 + entries[k]);
            slopes[k] = top * share * (share * entries[k]);
            entries[k] = top * share;
        }
        kernels.whereAbove(entries, 0, slopes, 0, slopes, length);
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        double[] rest = new double[length];
        double top = trials;
        for (int k = 0; k < length; k++) {
            out[k] = top - entries[k];
        }
        Logs.xLogX(kernels, out, rest, length);
        Logs.xLogX(kernels, entries, out, length);
        double constant = offset;
        for (int k = 0; k < length; k++) {
            out[k] += rest[k] + constant;
        }
    }
}
