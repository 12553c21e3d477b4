package io.monge.api.constraint;

/**
 * A set that can write itself out as formulas. That lets the interior-point solver take it, which needs a few dozen
 * steps however unequal the weights are, where methods that only project can need millions. Bounds on entries and
 * {@link LinearSet}s are formulas already, and need not implement this.
 */
public interface ExplicitSet extends ConvexSet {

    /** Writes conditions that together hold for exactly the non-negative plans in this set. */
    void writeTo(Formulas formulas);

    /** Receives a set's conditions. The engine implements this interface, and later releases may add methods to it. */
    interface Formulas {

        /**
         * The sum of {@code coefficients[k] * P[rows[k], columns[k]]} lies between the limits, either of which may be
         * infinite. No cell is listed twice. The arrays may be reused once the call returns.
         */
        void linear(int[] rows, int[] columns, double[] coefficients, double lower, double upper);

        /** The root of the sum of the plan's squared entries is at most the radius. */
        void normAtMost(double radius);
    }
}
