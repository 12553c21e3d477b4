package io.monge.api.geometry;

import java.util.Arrays;

/** Fast access to a geometry's costs, a row at a time, whether they are stored or computed. Thread-safe. */
public interface Costs {
    /** The number of sources. */
    int rows();

    /** The number of targets. */
    int columns();

    /** The number of cells that the rows list together. */
    long cells();

    /**
     * The positive size of a typical cost, from a sample. Costs a million times the rest, which stand for barred pairs,
     * are left out.
     */
    double scale();

    /** A new cursor, for one thread. It is fastest on consecutive rows. */
    Cursor cursor();

    /**
     * Copies out some columns, for a solver that works by column. A barred pair is infinity.
     *
     * @param checkpoint is run for each row, and may throw
     * @return an array for every column, which is empty for those not asked for
     */
    default double[][] columnsOf(int[] wanted, Runnable checkpoint) {
        double[][] byColumn = new double[columns()][0];
        for (int column : wanted) {
            byColumn[column] = new double[rows()];
            Arrays.fill(byColumn[column], Double.POSITIVE_INFINITY);
        }
        Cursor cursor = cursor();
        for (int i = 0; i < rows(); i++) {
            checkpoint.run();
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                if (byColumn[row.column(k)].length > 0) {
                    byColumn[row.column(k)][i] = row.values()[k];
                }
            }
        }
        return byColumn;
    }

    /** Reads rows into a buffer of its own. */
    @FunctionalInterface
    interface Cursor {
        /** One row's costs, valid until the next call. The caller may overwrite them. */
        Row read(int row);
    }
}
