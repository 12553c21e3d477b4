package io.monge.core.projection;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;

/** Half the square, on the whole line: its Bregman projections are the Euclidean ones. */
record Euclidean() implements Regularizer {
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
        return Interval.ALL;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        System.arraycopy(levels, 0, entries, 0, length);
        Arrays.fill(slopes, 0, length, 1);
    }
}
