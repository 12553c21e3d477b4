package io.monge.api;

/**
 * Evidence of an answer's quality, measured in float64 on the plan that is returned. A figure that could not be
 * measured is NaN.
 *
 * @param cost the transport cost {@code <C, P>}
 * @param objective the cost plus the regularizer and any penalties
 * @param lowerBound a bound from duality that no feasible plan's objective is below
 * @param gap {@code |objective - lowerBound|} over {@code |objective|}, or over 1e-4 of the typical cost of moving the
 *     whole mass where the objective is nearer zero than that. For a {@linkplain Claim#STATIONARY stationary} answer it
 *     is what a step could still gain to first order, over the same
 * @param marginalError the L1 error of the row sums plus that of the column sums, over the total mass
 * @param constraintViolation the worst violation among the constraints, as a mass, over the total mass
 * @param mass the plan's total
 */
public record Certificate(
        double cost,
        double objective,
        double lowerBound,
        double gap,
        double marginalError,
        double constraintViolation,
        double mass) {
    /** The certificate of a run without an answer. */
    public static final Certificate NONE =
            new Certificate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final double NEAR_ZERO = 1e-4;

    /** The certificate of a formula or a fixed method, which has a value and measures nothing about it. */
    public static Certificate ofValue(double value) {
        return new Certificate(value, value, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The gap as defined above; {@code scale} is the typical cost of moving the whole mass. */
    public static double gap(double objective, double lowerBound, double scale) {
        double distance = Math.abs(objective - lowerBound);
        return distance == 0 ? 0 : distance / Math.max(Math.abs(objective), NEAR_ZERO * scale);
    }

    /** The largest of the gap, the marginal error and the constraint violation: what a tolerance bounds. */
    public double error() {
        return Math.max(gap, Math.max(marginalError, constraintViolation));
    }

    /** Whether {@link #error()} is known and at most the tolerance. */
    public boolean meets(double tolerance) {
        return error() <= tolerance;
    }
}
