package io.monge.api.geometry;

import io.monge.api.InvalidInputException;

/**
 * The cost of moving a unit of mass from one point to another. It need not be a metric in the strict sense. A cost that
 * is a function of Euclidean distance should be a {@link RadialMetric}, which runs on the SIMD kernels.
 */
@FunctionalInterface
public interface Metric {
    /** The cost between two points, which it must not change: a finite number. Called from several threads. */
    double cost(double[] from, double[] to);

    /**
     * Writes the cost's gradient in {@code from} to {@code out}; at a kink, a subgradient.
     *
     * @throws InvalidInputException if this metric has none, which is the default
     */
    default void gradient(double[] from, double[] to, double[] out) {
        throw new InvalidInputException(
                "the metric " + this + " has no gradient; use one that has, such as sqeuclidean");
    }

    /** Whether, in one dimension, the cost is a convex function of {@code from - to}. Sorting is then optimal. */
    default boolean isConvexOnLine() {
        return false;
    }

    /** {@code |x - y|^2}. */
    static Metric squaredEuclidean() {
        return power(2);
    }

    /** {@code |x - y|}. */
    static Metric euclidean() {
        return power(1);
    }

    /** {@code |x - y|^p}, for a positive p. */
    static Metric power(double exponent) {
        return new Metrics.Power(exponent);
    }

    /** {@code d + weight * max(0, d - radius)^exponent}, with {@code d = |x - y|}: long moves cost extra. */
    static Metric hinge(double radius, double weight, double exponent) {
        return new Metrics.Hinge(radius, weight, exponent);
    }

    /** The sum of {@code |x_k - y_k|}. */
    static Metric cityblock() {
        return Metrics.Cityblock.INSTANCE;
    }

    /** One minus the cosine of the angle between two non-zero vectors. */
    static Metric cosine() {
        return Metrics.Cosine.INSTANCE;
    }

    /** Great-circle kilometres between points given as latitude and longitude in degrees. */
    static Metric haversine() {
        return Metrics.Haversine.INSTANCE;
    }
}
