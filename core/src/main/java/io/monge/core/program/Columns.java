package io.monge.core.program;

import java.util.Arrays;

/** A sparse matrix by columns, built one column after another. */
public final class Columns {
    private int[] starts = new int[17];
    private int[] rows = new int[64];
    private double[] values = new double[64];
    private int count;
    private int entries;

    /** A matrix without columns. */
    public Columns() {}

    /** Adds an entry to the column that is being built. */
    public void add(int row, double value) {
        if (entries == rows.length) {
            rows = Arrays.copyOf(rows, 2 * entries);
            values = Arrays.copyOf(values, 2 * entries);
        }
        rows[entries] = row;
        values[entries++] = value;
    }

    /** Ends the column that is being built. */
    public void endColumn() {
        if (++count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count] = entries;
    }

    /** Appends another matrix's columns. */
    public void addAll(Columns other) {
        for (int k = 0; k < other.count; k++) {
            for (int e = other.starts[k]; e < other.starts[k + 1]; e++) {
                add(other.rows[e], other.values[e]);
            }
            endColumn();
        }
    }

    /** The number of columns. */
    public int count() {
        return count;
    }

    /** A column's first entry; its last is just before the next column's first. */
    public int start(int column) {
        return starts[column];
    }

    /** An entry's row. */
    public int row(int entry) {
        return rows[entry];
    }

    /** An entry's value. */
    public double value(int entry) {
        return values[entry];
    }

    /** A column times a vector. */
    public double dot(int column, double[] byRow) {
        double sum = 0;
        for (int e = starts[column]; e < starts[column + 1]; e++) {
            sum += values[e] * byRow[rows[e]];
        }
        return sum;
    }

    /** Adds a multiple of a column to a vector. */
    public void addTo(int column, double scale, double[] byRow) {
        for (int e = starts[column]; e < starts[column + 1]; e++) {
            byRow[rows[e]] += scale * values[e];
        }
    }

    /** The transpose, given the number of rows. */
    public Columns transposed(int height) {
        Columns other = new Columns();
        other.count = height;
        other.entries = entries;
        other.starts = new int[height + 2];
        other.rows = new int[entries + 1];
        other.values = new double[entries + 1];
        for (int e = 0; e < entries; e++) {
            other.starts[rows[e] + 2]++;
        }
        for (int row = 0; row < height; row++) {
            other.starts[row + 2] += other.starts[row + 1];
        }
        for (int k = 0; k < count; k++) {
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                int at = other.starts[rows[e] + 1]++;
                other.rows[at] = k;
                other.values[at] = values[e];
            }
        }
        return other;
    }
}
