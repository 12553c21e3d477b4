package io.monge.exact.internal;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.EntryConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A transportation problem as the simplex sees it.
 *
 * @param bounds null where cells are only non-negative
 */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record Instance(
        Costs costs,
        double[] source,
        double[] target,
        @Nullable EntryBounds bounds) {

    /** The problem between some of the rows and columns, in increasing order, with the given weights and no bounds. */
    Instance select(int[] rows, int[] columns, double[] rowWeights, double[] columnWeights) {
        Costs selected = new DerivedCosts(costs, rows.length, columns.length, (cursor, i, out) -> {
            double[] values = cursor.read(rows[i]).values();
            for (int j = 0; j < columns.length; j++) {
                out[j] = values[columns[j]];
            }
        });
        return new Instance(selected, rowWeights, columnWeights, null);
    }

    boolean isDense() {
        return costs.cells() == (long) source.length * target.length;
    }

    /** A column potential that keeps the columns without weight from ever being chosen. */
    double[] withoutEmpty(double[] columnPotential) {
        double[] potential = new double[target.length];
        Arrays.setAll(
                potential,
                j -> target[j] > 0 && Double.isFinite(columnPotential[j])
                        ? columnPotential[j]
                        : Double.NEGATIVE_INFINITY);
        return potential;
    }

    void forEachFloor(EntryConsumer consumer) {
        for (int i = 0; bounds != null && bounds.hasFloor() && i < source.length; i++) {
            for (int j = 0; j < target.length; j++) {
                if (bounds.lower(i, j) > 0) {
                    consumer.accept(i, j, bounds.lower(i, j));
                }
            }
        }
    }

    double floor(int row, int column) {
        return bounds == null ? 0 : Math.max(0, bounds.lower(row, column));
    }

    /** What a cell can carry beyond its floor. */
    double room(int row, int column) {
        return bounds == null ? Double.POSITIVE_INFINITY : bounds.upper(row, column) - floor(row, column);
    }
}
