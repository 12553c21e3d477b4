package io.monge.assign;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import java.util.OptionalDouble;

/**
 * The assignment problem: give each source at most one target, at the least total cost. As many sources as possible are
 * matched, unless staying alone has a price. An infinite cost, or one missing from a sparse matrix, bars a pair. Immutable.
 */
public final class Assignment implements Problem<Matching> {
    private final Geometry geometry;
    private final boolean maximizing;
    private final int capacity;
    private final OptionalDouble unmatchedCost;

    private Assignment(Geometry geometry, boolean maximizing, int capacity, OptionalDouble unmatchedCost) {
        if (capacity > 1 && unmatchedCost.orElse(0) < 0) {
            // Rewarding empty targets that could take several sources is facility location, which is NP-hard.
            throw new InvalidInputException(
                    "a negative unmatched cost needs a capacity of 1; give a cost of 0 or more");
        }
        this.geometry = geometry;
        this.maximizing = maximizing;
        this.capacity = capacity;
        this.unmatchedCost = unmatchedCost;
    }

    /** From costs with a row for each source and a column for each target. */
    public static Assignment of(double[][] costs) {
        return over(Geometry.of(costs));
    }

    /** From dense, sparse or geometric costs. */
    public static Assignment over(Geometry geometry) {
        return new Assignment(geometry, false, 1, OptionalDouble.empty());
    }

    /** Reads the costs as scores, and seeks the greatest total. The certificate's objective is minus that total. */
    public Assignment maximizing() {
        return new Assignment(geometry, true, capacity, unmatchedCost);
    }

    /** Lets each target take this many sources. */
    public Assignment withCapacity(int sources) {
        if (sources < 1) {
            throw new InvalidInputException("the capacity is " + sources + "; give 1 or more");
        }
        return new Assignment(geometry, maximizing, sources, unmatchedCost);
    }

    /** Charges this for each source and each target left alone, so that a pair is made only where it pays. */
    public Assignment withUnmatchedCost(double price) {
        if (!Double.isFinite(price)) {
            throw new InvalidInputException(
                    "the unmatched cost is " + price + "; give a finite number, or none to match as many as possible");
        }
        return new Assignment(geometry, maximizing, capacity, OptionalDouble.of(price));
    }

    /** The pairs' costs or scores. */
    public Geometry geometry() {
        return geometry;
    }

    /** Whether the greatest total is sought. */
    public boolean isMaximizing() {
        return maximizing;
    }

    /** The most sources that a target takes. */
    public int capacity() {
        return capacity;
    }

    /** The price of staying alone, if there is one. */
    public OptionalDouble unmatchedCost() {
        return unmatchedCost;
    }

    @Override
    public Matching unanswered(Outcome outcome) {
        return Matching.of(null, outcome);
    }
}
