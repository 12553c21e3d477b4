package io.monge.robust;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;

/** The regularizer {@code phi(p) = p^2 / 2}. Its plans are sparse, and unique. */
public final class Quadratic implements Regularizer {
    private static final Regularizer SHARED = Regularizer.quadratic();

    /** The function itself, without a strength. */
    public static final Quadratic FUNCTION = new Quadratic();

    private Quadratic() {}

    /** The regularizer with the given strength. */
    public static Regularization of(double epsilon) {
        return FUNCTION.times(epsilon);
    }

    @Override
    public double value(double entry) {
        return SHARED.value(entry);
    }

    @Override
    public double derivative(double entry) {
        return SHARED.derivative(entry);
    }

    @Override
    public double inverseDerivative(double level) {
        return SHARED.inverseDerivative(level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return SHARED.inverseDerivativeSlope(level);
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        SHARED.entries(kernels, levels, entries, slopes, length);
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        SHARED.values(kernels, entries, out, length);
    }

    @Override
    public String toString() {
        return SHARED.toString();
    }
}
