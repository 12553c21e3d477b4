package io.monge.api.regularizer;

import io.monge.api.compute.Kernels;
import java.util.Arrays;

/** Half the square, on each of its two domains. */
enum QuadraticFunction implements Regularizer {
    NON_NEGATIVE,
    SIGNED;

    @Override
    public double value(double entry) {
        return entry * entry / 2;
    }

    @Override
    public double derivative(double entry) {
        return entry;
    }

    @Override
    public double inverseDerivative(double level) {
        return level;
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return 1;
    }

    @Override
    public Interval domain() {
        return this == SIGNED ? Interval.ALL : Interval.NON_NEGATIVE;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        Arrays.fill(slopes, 0, length, 1);
        if (this == SIGNED) {
            System.arraycopy(levels, 0, entries, 0, length);
        } else {
            kernels.whereAbove(levels, 0, slopes, 0, slopes, length);
            kernels.whereAbove(levels, 0, levels, 0, entries, length);
        }
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = entries[k] * entries[k] * 0.5;
        }
    }

    @Override
    public String toString() {
        return this == SIGNED ? "signed quadratic" : "quadratic";
    }
}
