package io.monge.api.regularizer;

import io.monge.api.compute.Kernels;

/**
 * A strictly convex function phi of one entry of a plan. Its convex conjugate is called psi, so that psi' is the
 * inverse of phi', and the argument of psi' is a cell's <em>level</em>, {@code theta = (f_i + g_j - C_ij) / epsilon}.
 *
 * <p>The four scalar functions are all that an author must write, and the domains where they differ from the defaults.
 * The methods that take whole rows may be overridden for speed. Implementations are immutable.
 */
public interface Regularizer {
    /** Entropy, {@code p log p - p}. Its plans are positive and smooth, and have the fastest solvers. */
    static Regularizer entropy() {
        return EntropyFunction.PLAIN;
    }

    /** {@code r log r - r + 1}: the Kullback-Leibler divergence in a ratio r, which is 0 at 1 and accurate near it. */
    static Regularizer relativeEntropy() {
        return EntropyFunction.RELATIVE;
    }

    /** {@code p^2 / 2} for {@code p >= 0}. Its plans are sparse, and unique. */
    static Regularizer quadratic() {
        return QuadraticFunction.NON_NEGATIVE;
    }

    /** {@code p^2 / 2} on the whole line. Its Bregman projections are the Euclidean ones. */
    static Regularizer signedQuadratic() {
        return QuadraticFunction.SIGNED;
    }

    /** The function phi; at a finite end of the domain, its limit. */
    double value(double entry);

    /** The derivative phi'; at an end of the domain, its limit. */
    double derivative(double entry);

    /** The inverse psi' of the derivative. It is only called strictly inside {@link #levels()}. */
    double inverseDerivative(double level);

    /** The inverse's slope psi''. It is only called strictly inside {@link #levels()}. */
    double inverseDerivativeSlope(double level);

    /** The entries on which phi is defined. */
    default Interval domain() {
        return Interval.NON_NEGATIVE;
    }

    /** The values that the derivative takes. The default evaluates it at the ends of the domain. */
    default Interval levels() {
        return new Interval(derivative(domain().lower()), derivative(domain().upper()));
    }

    /** Whether phi' is exactly the natural logarithm. Solvers then scale rows and columns in closed form. */
    default boolean isEntropic() {
        return false;
    }

    /**
     * Writes psi' and psi'' for a row of levels, which it leaves unchanged; the three arrays are distinct. A level at
     * or beyond an end of {@link #levels()}, infinite ones included, gives that end of the domain and a slope of zero.
     */
    default void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        Interval range = levels();
        Interval domain = domain();
        for (int k = 0; k < length; k++) {
            double level = levels[k];
            boolean inside = level > range.lower() && level < range.upper();
            entries[k] = inside ? inverseDerivative(level) : level <= range.lower() ? domain.lower() : domain.upper();
            slopes[k] = inside ? inverseDerivativeSlope(level) : 0;
        }
    }

    /** Writes phi for a row of entries, which it leaves unchanged; the two arrays are distinct. */
    default void values(Kernels kernels, double[] entries, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = value(entries[k]);
        }
    }

    /** This function with a strength, ready for a problem. */
    default Regularization times(double epsilon) {
        return new Regularization(this, epsilon);
    }
}
