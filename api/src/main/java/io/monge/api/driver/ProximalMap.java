package io.monge.api.driver;

/** A closed convex function h, known through its proximal map. */
@FunctionalInterface
public interface ProximalMap {
    /** Replaces the point v with the minimiser of {@code step * h(x) + |x - v|^2 / 2}. */
    void apply(double[] point, double step);

    /**
     * An upper bound on {@code <direction, x>} wherever h is finite. A finite one lets the splitting prove
     * infeasibility.
     */
    default double support(double[] direction) {
        return Double.POSITIVE_INFINITY;
    }
}
