package io.monge.api.constraint;

import io.monge.api.Obstacle;
import io.monge.api.geometry.Plan;
import java.util.Optional;

/** A closed convex set of plans of one shape. Immutable and thread-safe. */
public interface ConvexSet {
    /** What messages call this set. */
    String name();

    /** How far the plan is outside the set, in units of mass; zero inside it. */
    double violation(Plan plan);

    /** Whether the set is an affine subspace. Dykstra's algorithm then keeps no correction for it. */
    default boolean isAffine() {
        return false;
    }

    /** A reason why no plan with these margins is in the set, where a quick test finds one. */
    default Optional<Obstacle> obstacle(double[] rowSums, double[] columnSums) {
        return Optional.empty();
    }
}
