package io.monge.robust;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;

/** The regularizer {@code phi(p) = p^2 / 2}. Its plans are sparse, and unique. */
public final class Quadratic implements Regularizer {
    /** The function itself, without a strength. */
    public static final Quadratic FUNCTION = new Quadratic();

    private Quadratic() {}

    /** The regularizer with the given strength. */
    public static Regularization of(double epsilon) {
        return FUNCTION.times(epsilon);
    }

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
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        Arrays.fill(slopes, 0, length, 1);
        kernels.whereAbove(levels, 0, slopes, 0, slopes, length);
        kernels.whereAbove(levels, 0, levels, 0, entries, length);
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = entries[k] * entries[k] * 0.5;
        }
    }

    @Override
    public String toString() {
        return "quadratic";
    }
}
