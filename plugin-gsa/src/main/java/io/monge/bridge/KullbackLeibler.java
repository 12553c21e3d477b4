package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;

/** See {@link Divergences#kl}. */
record KullbackLeibler() implements Regularizer {
    @Override
    public double value(double x) {
        return Logs.xLogX(x) - x + 1;
    }

    @Override
    public double derivative(double x) {
        return Math.log(x);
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
    public boolean isEntropic() {
        return true;
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        Logs.xLogX(kernels, entries, out, length);
        for (int k = 0; k < length; k++) {
            out[k] += 1 - entries[k];
        }
    }
}
