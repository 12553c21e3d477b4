package io.monge.api.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;

/** A condition on a plan, as a user states it: immutable, and not yet tied to a problem's shape. */
@FunctionalInterface
public interface Constraint {
    /**
     * The plans between this geometry's sources and targets that meet the condition.
     *
     * @throws InvalidInputException if the condition does not fit the geometry
     */
    ConvexSet on(Geometry geometry);
}
