package io.monge.bridge;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;

/** See {@link Divergences#jeffreys}. Its inverse derivative is {@code 1 / omega(1 - level)}, with Wright's omega. */
record Jeffreys() implements Regularizer {
    /** Beyond this level the entry is past 1e290. */
    private static final double HIGHEST_LEVEL = 680;

    @Override
    public double value(double x) {
        return (x - 1) * Math.log(x);
    }

    @Override
    public double derivative(double x) {
        return Math.log(x) + 1 - 1 / x;
    }

    @Override
    public double inverseDerivative(double level) {
        return level > HIGHEST_LEVEL ? Double.POSITIVE_INFINITY : 1 / omega(1 - level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        double x = inverseDerivative(level);
        return x / (1 + 1 / x);
    }

    /** The w with {@code w + log w = z}. The guess {@code log(1 + e^z)} is within 40%, and each step has order four. */
    private static double omega(double z) {
        double w = z > 30 ? z : Math.log1p(Math.exp(z));
        w = refine(w, z - w - Math.log(w));
        return refine(w, z - w - Math.log(w));
    }

    /** The step of Fritsch, Shafer and Crowley. */
    private static double refine(double w, double residual) {
        double t = residual / (1 + w);
        double q = 2 * (1 + w) + 4.0 / 3 * residual;
        return w + w * t * (q - t) / (q - 2 * t);
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        double[] w = entries;
        double[] spare = slopes;
        // The guess is e^z far to the left, z far to the right, and log(1 + e^z) between.
        for (int k = 0; k < length; k++) {
            spare[k] = 1 - levels[k];
        }
        kernels.whereAbove(levels, -29, spare, 30, spare, length);
        kernels.exp(spare, 0, w, length);
        for (int k = 0; k < length; k++) {
            spare[k] = 1 + w[k];
        }
        kernels.log(spare, spare, length);
        for (int k = 0; k < length; k++) {
            spare[k] = levels[k] > 20 ? w[k] : levels[k] > -29 ? spare[k] : 1 - levels[k];
        }
        System.arraycopy(spare, 0, w, 0, length);
        for (int step = 0; step < 2; step++) {
            kernels.log(w, spare, length);
            for (int k = 0; k < length; k++) {
                w[k] = refine(w[k], 1 - levels[k] - w[k] - spare[k]);
            }
        }
        for (int k = 0; k < length; k++) {
            entries[k] = 1 / w[k];
            slopes[k] = entries[k] * entries[k] / (1 + entries[k]);
        }
        kernels.whereAbove(entries, 0, slopes, 0, slopes, length);
        kernels.whereAbove(entries, 0, entries, 0, entries, length);
        for (int k = kernels.nextAbove(levels, 300, 0, length);
                k < length;
                k = kernels.nextAbove(levels, 300, k + 1, length)) {
            entries[k] = inverseDerivative(levels[k]);
            slopes[k] = entries[k];
        }
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        kernels.log(entries, out, length);
        for (int k = 0; k < length; k++) {
            out[k] *= entries[k] - 1;
        }
    }
}
