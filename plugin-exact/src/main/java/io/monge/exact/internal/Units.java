package io.monge.exact.internal;

import io.monge.api.geometry.Matrix;

/**
 * Mass counted in whole units, a power of two near 2^-60 of the total. Flows then add up exactly, ties are true ties,
 * and the simplex's rule against cycling holds; the rounding is a hundred times finer than the weights' own.
 */
final class Units {
    /** More than any flow. */
    static final long UNLIMITED = 1L << 62;

    /** Sums of weights that are equal on paper can differ by this many units. */
    private static final long DUST = 1 << 11;

    private final double unit;
    private final double perMass;

    Units(double total) {
        unit = Math.scalb(1.0, Math.getExponent(total) - 59);
        perMass = 1 / unit;
    }

    long of(double mass) {
        double count = mass * perMass;
        return count >= UNLIMITED ? UNLIMITED : count > 0 ? (long) Math.rint(count) : 0;
    }

    long[] of(double[] masses) {
        long[] counts = new long[masses.length];
        for (int k = 0; k < counts.length; k++) {
            counts[k] = of(masses[k]);
        }
        return counts;
    }

    double toMass(long units) {
        return units * unit;
    }

    /** Lists a flow in a plan, unless it is only the dust that rounding leaves between lines of the given weight. */
    void addTo(Matrix.SparseBuilder plan, int row, int column, long flow, double weight) {
        if (!isDust(flow, weight)) {
            plan.add(row, column, toMass(flow));
        }
    }

    boolean isDust(long flow, double weight) {
        return flow <= DUST && (flow <= 1 || toMass(flow) <= 1e-7 * weight);
    }
}
