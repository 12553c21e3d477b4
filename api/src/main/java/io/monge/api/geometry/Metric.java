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

    /**
     * A point in the coordinates in which points can be averaged; the given array is left as it is. To take a mean,
     * lift each point, take the weighted average of the results, and pass it to {@link #meanOf}. Since that average is
     * a sum, it can be gathered in parts. The default is the point itself, which is right in a flat space. A metric on
     * angles or on a curved space overrides both methods.
     */
    default double[] lift(double[] point) {
        return point;
    }

    /**
     * The point that an average of {@linkplain #lift lifted} points stands for, with weights that total 1; the given
     * array is left as it is. Every coordinate is NaN where the points have no mean, as with two antipodes.
     */
    default double[] meanOf(double[] average) {
        return average;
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

    /**
     * One minus the cosine of the angle between two non-zero vectors. A mean has the average direction, in which a long
     * vector counts no more than a short one, and the average length.
     */
    static Metric cosine() {
        return Metrics.Cosine.INSTANCE;
    }

    /**
     * Great-circle kilometres between points given as latitude and longitude in degrees. A mean is the place above the
     * points' centre of mass, with a longitude from -180 to 180.
     */
    static Metric haversine() {
        return Metrics.Haversine.INSTANCE;
    }
}
