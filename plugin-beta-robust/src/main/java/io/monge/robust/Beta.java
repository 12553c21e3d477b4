package io.monge.robust;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;

/**
 * The beta potential {@code phi(p) = (p^B - B p + B - 1) / (B (B - 1))}, which tends to entropy as B goes to 1. Below 1
 * its plans have heavier tails than entropy's, and above 1 they are sparse.
 */
public final class Beta implements Regularizer {
    private final double beta;

    private Beta(double beta) {
        this.beta = beta;
    }

    /** The function for a positive beta other than 1. */
    public static Beta function(double beta) {
        if (!(beta > 0 && Double.isFinite(beta)) || Math.abs(beta - 1) < 1e-4) {
            throw new InvalidInputException("beta is " + Messages.number(beta)
                    + "; give a number above 0 and not within 1e-4 of 1, where entropy is the limit");
        }
        return new Beta(beta);
    }

    /** The regularizer with the given strength. */
    public static Regularization of(double beta, double epsilon) {
        return function(beta).times(epsilon);
    }

    @Override
    public double value(double entry) {
        return (Math.pow(entry, beta) - beta * entry + beta - 1) / (beta * (beta - 1));
    }

    @Override
    public double derivative(double entry) {
        return (Math.pow(entry, beta - 1) - 1) / (beta - 1);
    }

    @Override
    public double inverseDerivative(double level) {
        return Math.pow((beta - 1) * level + 1, 1 / (beta - 1));
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return Math.pow((beta - 1) * level + 1, 1 / (beta - 1) - 1);
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        double factor = beta - 1;
        for (int k = 0; k < length; k++) {
            entries[k] = factor * levels[k] + 1;
        }
        power(kernels, entries, 1 / factor, slopes, length);
        for (int k = 0; k < length; k++) {
            slopes[k] = entries[k] / (factor * levels[k] + 1);
        }
        kernels.whereAbove(entries, 0, slopes, 0, slopes, length);
    }

    /** Raises the values to a power in place, treating those below zero as zero. */
    private static void power(Kernels kernels, double[] values, double exponent, double[] spare, int length) {
        kernels.log(values, spare, length);
        for (int k = 0; k < length; k++) {
            spare[k] *= exponent;
        }
        kernels.exp(spare, 0, values, length);
    }

    @Override
    public void values(Kernels kernels, double[] entries, double[] out, int length) {
        System.arraycopy(entries, 0, out, 0, length);
        power(kernels, out, beta, new double[length], length);
        double b = beta;
        for (int k = 0; k < length; k++) {
            out[k] = (out[k] - b * entries[k] + b - 1) / (b * (b - 1));
        }
    }

    @Override
    public String toString() {
        return "beta:beta=" + Messages.number(beta);
    }
}
