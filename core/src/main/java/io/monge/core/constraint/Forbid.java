package io.monge.core.constraint;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Matrix;

/** Pairs that may carry nothing. */
public final class Forbid {
    private Forbid() {}

    /** Forbids the pairs whose entry in the mask is not zero. */
    public static Constraint where(Matrix mask) {
        mask.requireEach(value -> !Double.isNaN(value), "mask value", "give 0 to allow a pair and 1 to forbid it");
        return geometry -> {
            Shapes.require(mask, geometry, "forbid");
            return new Bounds(
                    "forbid", (i, j) -> 0, (i, j) -> mask.get(i, j) == 0 ? Double.POSITIVE_INFINITY : 0, false, false);
        };
    }
}
