package io.monge.bridge.internal;

import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;

/** A reference with a factor on each row and each column, multiplied out on demand. */
final class ScaledTable implements Plan {
    private final Matrix reference;
    private final double[] rowFactors;
    private final double[] columnFactors;

    ScaledTable(Matrix reference, double[] rowFactors, double[] columnFactors) {
        this.reference = reference;
        this.rowFactors = rowFactors;
        this.columnFactors = columnFactors;
    }

    @Override
    public int rows() {
        return rowFactors.length;
    }

    @Override
    public int columns() {
        return columnFactors.length;
    }

    @Override
    public double get(int row, int column) {
        return rowFactors[row] * columnFactors[column] * reference.get(row, column);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        reference.forEachStored((i, j, weight) -> {
            double entry = rowFactors[i] * columnFactors[j] * weight;
            if (entry != 0) {
                consumer.accept(i, j, entry);
            }
        });
    }
}
