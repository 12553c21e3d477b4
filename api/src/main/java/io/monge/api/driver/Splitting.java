package io.monge.api.driver;

/**
 * A run of Douglas-Rachford splitting that its caller steps, from one thread. It is accelerated by reflection and
 * Halpern anchoring, restarts itself, and adapts its step size at each restart. The engine implements this interface.
 */
public interface Splitting {
    /** Takes one step and returns the Euclidean distance between the sets' points and the objective's. */
    double step();

    /** A copy of the last step's proximal point: in the objective's domain, and in the sets in the limit. */
    double[] point();

    /** A copy of the last step's multiplier Y for one of the sets. The multipliers tend to a dual solution. */
    double[] multiplier(int set);

    /** The largest value of {@code <Y, x>} over that set, for its {@link #multiplier}. */
    double support(int set);

    /** Whether the multipliers prove that the sets and the objective's domain have no point in common. */
    boolean provesInfeasible();
}
