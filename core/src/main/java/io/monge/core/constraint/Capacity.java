package io.monge.core.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Matrix;

/** Bounds on the entries of a plan, in the units of the weights. */
public final class Capacity {
    private Capacity() {}

    /** No entry is above the limit. */
    public static Constraint atMost(double limit) {
        return between(0, limit);
    }

    /** No entry is below the limit. */
    public static Constraint atLeast(double limit) {
        return between(limit, Double.POSITIVE_INFINITY);
    }

    /** Every entry is between the limits. */
    public static Constraint between(double lower, double upper) {
        if (!(lower >= 0 && lower <= upper && Double.isFinite(lower))) {
            throw new InvalidInputException("entries cannot be bounded between " + Messages.number(lower) + " and "
                    + Messages.number(upper) + "; give limits with 0 <= min <= max");
        }
        return geometry -> new Bounds("capacity", (i, j) -> lower, (i, j) -> upper, true, lower > 0);
    }

    /** No entry is above its own limit, which may be infinite. A cell that a sparse matrix leaves out has limit 0. */
    public static Constraint atMost(Matrix limits) {
        limits.requireEach(limit -> limit >= 0, "capacity", "give a number of at least 0, or inf");
        return geometry -> {
            Shapes.require(limits, geometry, "capacity");
            return new Bounds("capacity", (i, j) -> 0, limits::get, false, false);
        };
    }

    /** No entry is below its own limit. */
    public static Constraint atLeast(Matrix limits) {
        limits.requireEach(
                limit -> limit >= 0 && Double.isFinite(limit), "lower bound", "give a finite number of at least 0");
        return geometry -> {
            Shapes.require(limits, geometry, "lower bound");
            return new Bounds("capacity", limits::get, (i, j) -> Double.POSITIVE_INFINITY, false, true);
        };
    }
}
