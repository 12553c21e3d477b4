package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;

/**
 * {@code weight (x log x - (x + 1) log(x + 1)) + pole (x + 1)}: the geometric entropy, and Jensen-Shannon, which is half
 * of it plus a line.
 */
record Geometric(double weight, double pole) implements Regularizer {
    /** Nearer the pole than this, {@code 1 - exp} loses digits, and so does the value's difference of logarithms. */
    private static final double NEAR_POLE = 1e-2;

    @Override
    public double value(double x) {
        return weight * (x < 1e-300 ? 0 : -x * Math.log1p(1 / x) - Math.log1p(x)) + pole * (x + 1);
    }

    @Override
    public double derivative(double x) {
        return pole - weight * Math.log1p(1 / x);
    }

    @Override
    public double inverseDerivative(double level) {
        return 1 / Math.expm1((pole - level) / weight);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        double x = inverseDerivative(level);
        return x * (1 + x) / weight;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        double inverse = 1 / weight;
        double top = pole;
        for (int k = 0; k < length; k++) {
            slopes[k] = (levels[k] - top) * inverse;
        }
        kernels.exp(slopes, 0, entries, length);
        for (int k = 0; k < length; k++) {
            entries[k] /= 1 - entries[k];
        }
        for (int k = kernels.nextAbove(slopes, -NEAR_POLE, 0, length); k < length; k++) {
            double t = -slopes[k];
            if (t < NEAR_POLE) {
                entries[k] = t > 0 ? 1 / t - 0.5 + t * (1 / 12.0 - t * t / 720) : Double.POSITIVE_INFINITY;
            }
        }
        for (int k = 0; k < length; k++) {
            slopes[k] = entries[k] * (1 + entries[k]) * inverse;
        }
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        double[] above = new double[length];
        for (int k = 0; k < length; k++) {
            above[k] = entries[k] + 1;
        }
        kernels.log(above, above, length);
        Logs.xLogX(kernels, entries, out, length);
        double factor = weight;
        double line = pole;
        for (int k = 0; k < length; k++) {
            out[k] = factor * out[k] + (entries[k] + 1) * (line - factor * above[k]);
        }
        for (int k = kernels.nextAbove(entries, 1 / NEAR_POLE, 0, length); k < length; k++) {
            out[k] = entries[k] > 1 / NEAR_POLE ? value(entries[k]) : out[k];
        }
    }
}
