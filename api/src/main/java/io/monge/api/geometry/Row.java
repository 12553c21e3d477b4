package io.monge.api.geometry;

import io.monge.api.compute.Kernels;

/**
 * A reusable buffer for one row of a matrix: every column in order, or only the listed ones. Code that goes through
 * {@link #gather} and {@link #scatter} serves both forms.
 */
public final class Row {
    private final double[] values;
    private int[] columns = new int[0];
    private int length;
    private boolean dense = true;

    /** A dense row of zeros with the given number of columns. */
    public Row(int width) {
        values = new double[width];
        length = width;
    }

    /** The values, of which the first {@link #length()} count. */
    public double[] values() {
        return values;
    }

    /** The number of cells listed. */
    public int length() {
        return length;
    }

    /** Whether cell k is column k. */
    public boolean isDense() {
        return dense;
    }

    /** The column of a listed cell. Columns increase along the row. */
    public int column(int cell) {
        return dense ? cell : columns[cell];
    }

    /** Fills this buffer with a matrix's stored entries in one row. */
    public Row load(Matrix matrix, int row) {
        length = matrix.copyStored(row, values);
        dense = !matrix.isSparse();
        if (!dense) {
            matrix.copyStoredColumns(row, columnBuffer());
        }
        return this;
    }

    /** Makes this row list every column again, for the caller to fill. */
    public Row makeDense() {
        length = values.length;
        dense = true;
        return this;
    }

    /** Keeps the first {@code count} of the given cells, which are in increasing order, and drops the rest. */
    public void keep(int[] cells, int count) {
        int[] kept = columnBuffer();
        for (int k = 0; k < count; k++) {
            kept[k] = column(cells[k]);
            values[k] = values[cells[k]];
        }
        length = count;
        dense = false;
    }

    /** A vector's values at this row's columns: the vector itself for a dense row, and otherwise the buffer, filled. */
    public double[] gather(double[] byColumn, double[] buffer) {
        if (dense) {
            return byColumn;
        }
        for (int k = 0; k < length; k++) {
            buffer[k] = byColumn[columns[k]];
        }
        return buffer;
    }

    /** Adds {@code scale * byCell[k]} to the vector, at the column of each cell k. */
    public void scatter(Kernels kernels, double scale, double[] byCell, double[] byColumn) {
        if (dense) {
            kernels.addScaled(scale, byCell, byColumn, length);
            return;
        }
        for (int k = 0; k < length; k++) {
            byColumn[columns[k]] += scale * byCell[k];
        }
    }

    private int[] columnBuffer() {
        if (columns.length == 0) {
            columns = new int[values.length];
        }
        return columns;
    }
}
