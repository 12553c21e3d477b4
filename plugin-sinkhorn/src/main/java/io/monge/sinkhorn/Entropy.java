package io.monge.sinkhorn;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;

/** The regularizer {@code phi(p) = p log p - p}. Its Bregman projections are those of the KL divergence. */
public final class Entropy implements Regularizer {
    /** The function itself, without a strength. */
    public static final Entropy FUNCTION = new Entropy();

    private Entropy() {}

    /** Entropy with the given strength, in the units of the costs. */
    public static Regularization of(double epsilon) {
        return FUNCTION.times(epsilon);
    }

    @Override
    public double value(double entry) {
        return entry == 0 ? 0 : entry * (Math.log(entry) - 1);
    }

    @Override
    public double derivative(double entry) {
        return Math.log(entry);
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
    public Interval levels() {
        return Interval.ALL;
    }

    @Override
    public boolean isEntropic() {
        return true;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        kernels.exp(levels, 0, entries, length);
        System.arraycopy(entries, 0, slopes, 0, length);
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        kernels.log(entries, out, length);
        for (int k = 0; k < length; k++) {
            out[k] = entries[k] * (out[k] - 1);
        }
        kernels.whereAbove(entries, 0, out, 0, out, length);
    }

    @Override
    public String toString() {
        return "entropy";
    }
}
