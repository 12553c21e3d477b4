package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable matrix, dense or sparse. Its factories copy their input, and its size need not fit in an int. */
public final class Matrix {
    /** Rows transposed together, so that each cache line is fetched once. */
    private static final int TRANSPOSED_ROWS = 32;

    private final int columns;
    private final double[][] values;
    private final int @Nullable [][] indices;

    private Matrix(int columns, double[][] values, int @Nullable [][] indices) {
        this.columns = columns;
        this.values = values;
        this.indices = indices;
    }

    /** A dense matrix with the given rows. */
    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return ofRows(rows.length, columns, (i, out) -> {
            if (rows[i].length != columns) {
                throw new InvalidInputException("row " + i + " has " + rows[i].length + " values but row 0 has "
                        + columns + "; give every row the same length");
            }
            System.arraycopy(rows[i], 0, out, 0, columns);
        });
    }

    /** A dense matrix whose rows follow one another in an array. */
    public static Matrix ofRowMajor(int rows, int columns, double[] entries) {
        if ((long) rows * columns != entries.length) {
            throw new InvalidInputException(
                    rows + " by " + columns + " needs " + (long) rows * columns + " values, not " + entries.length);
        }
        return ofRows(rows, columns, (i, out) -> System.arraycopy(entries, i * columns, out, 0, columns));
    }

    /** A dense matrix with the given function's values. */
    public static Matrix generate(int rows, int columns, EntryFunction entries) {
        return ofRows(rows, columns, (i, out) -> {
            for (int j = 0; j < columns; j++) {
                out[j] = entries.at(i, j);
            }
        });
    }

    /** A dense matrix filled one row at a time, in order. */
    public static Matrix ofRows(int rows, int columns, RowFiller filler) {
        requireShape(rows, columns);
        double[][] values = new double[rows][];
        double[] row = new double[columns];
        for (int i = 0; i < rows; i++) {
            Arrays.fill(row, 0);
            filler.fill(i, row);
            values[i] = row.clone();
        }
        return new Matrix(columns, values, null);
    }

    /** Starts a dense matrix whose number of rows is not known yet. */
    public static DenseBuilder dense(int columns) {
        requireShape(1, columns);
        return new DenseBuilder(columns);
    }

    /** Starts a sparse matrix of the given shape. */
    public static SparseBuilder sparse(int rows, int columns) {
        requireShape(rows, columns);
        return new SparseBuilder(rows, columns);
    }

    /** The number of rows. */
    public int rows() {
        return values.length;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** Whether only listed entries are stored. */
    public boolean isSparse() {
        return indices != null;
    }

    /** One entry; zero where a sparse matrix lists none. */
    public double get(int row, int column) {
        return getOrElse(row, column, 0);
    }

    /** One entry, or {@code absent} where a sparse matrix lists none. */
    public double getOrElse(int row, int column, double absent) {
        if (indices == null) {
            return values[row][column];
        }
        int at = Arrays.binarySearch(indices[row], Objects.checkIndex(column, columns));
        return at < 0 ? absent : values[row][at];
    }

    /** Writes a whole row, zeros included, to {@code out}. */
    public void copyRow(int row, double[] out) {
        if (indices == null) {
            copyStored(row, out);
            return;
        }
        Arrays.fill(out, 0, columns, 0);
        for (int k = 0; k < indices[row].length; k++) {
            out[indices[row][k]] = values[row][k];
        }
    }

    /** The number of entries stored: all of them, for a dense matrix. */
    public long storedEntries() {
        return Arrays.stream(values).mapToLong(row -> row.length).sum();
    }

    /** Writes a row's stored values to {@code out}, by increasing column, and returns their count. */
    public int copyStored(int row, double[] out) {
        System.arraycopy(values[row], 0, out, 0, values[row].length);
        return values[row].length;
    }

    /** Writes the columns of a row's stored values to {@code out}. */
    public void copyStoredColumns(int row, int[] out) {
        for (int k = 0; k < values[row].length; k++) {
            out[k] = indices == null ? k : indices[row][k];
        }
    }

    /** Visits the stored entries, zero or not, row by row. */
    public void forEachStored(EntryConsumer consumer) {
        for (int i = 0; i < values.length; i++) {
            for (int k = 0; k < values[i].length; k++) {
                consumer.accept(i, indices == null ? k : indices[i][k], values[i][k]);
            }
        }
    }

    /** A matrix of the same pattern, with the function applied to each stored entry. */
    public Matrix map(DoubleUnaryOperator function) {
        double[][] mapped = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            mapped[i] = new double[values[i].length];
            for (int k = 0; k < mapped[i].length; k++) {
                mapped[i][k] = function.applyAsDouble(values[i][k]);
            }
        }
        return new Matrix(columns, mapped, indices);
    }

    /** A copy with rows and columns exchanged, which is sparse if this matrix is. */
    public Matrix transposed() {
        if (indices != null) {
            SparseBuilder builder = sparse(columns, rows());
            forEachStored((i, j, value) -> builder.add(j, i, value));
            return builder.build();
        }
        double[][] exchanged = new double[columns][rows()];
        for (int first = 0; first < values.length; first += TRANSPOSED_ROWS) {
            int end = Math.min(values.length, first + TRANSPOSED_ROWS);
            for (int j = 0; j < columns; j++) {
                for (int i = first; i < end; i++) {
                    exchanged[j][i] = values[i][j];
                }
            }
        }
        return new Matrix(values.length, exchanged, null);
    }

    /** A dense copy, one array a row. */
    public double[][] toArray() {
        double[][] copy = new double[rows()][columns];
        for (int i = 0; i < copy.length; i++) {
            copyRow(i, copy[i]);
        }
        return copy;
    }

    /**
     * Returns this matrix if every stored entry passes the test.
     *
     * @param what what an entry is, such as "cost"
     * @param remedy what an entry should be instead
     * @throws InvalidInputException naming the first entry that fails
     */
    public Matrix requireEach(DoublePredicate test, String what, String remedy) {
        for (int i = 0; i < values.length; i++) {
            int k = firstFailing(values[i], test);
            if (k >= 0) {
                throw new InvalidInputException("the " + what + " at row " + i + ", column "
                        + (indices == null ? k : indices[i][k]) + " (from 0) is " + Messages.number(values[i][k]) + "; "
                        + remedy);
            }
        }
        return this;
    }

    private static int firstFailing(double[] row, DoublePredicate test) {
        for (int k = 0; k < row.length; k++) {
            if (!test.test(row[k])) {
                return k;
            }
        }
        return -1;
    }

    /** Whether every stored entry is finite: a quick way past the checks that usual input needs none of. */
    boolean isFinite() {
        for (double[] row : values) {
            for (double value : row) {
                if (!Double.isFinite(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return (isSparse() ? "sparse " : "") + rows() + " by " + columns + " matrix";
    }

    private static void requireShape(int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException(
                    "the matrix is " + rows + " by " + columns + "; give at least one row and one column");
        }
    }

    /** Gives a matrix's entries one at a time. */
    @FunctionalInterface
    public interface EntryFunction {
        /** The entry at a row and column. */
        double at(int row, int column);
    }

    /** Gives a matrix's entries a row at a time. */
    @FunctionalInterface
    public interface RowFiller {
        /** Writes the row to {@code out}, which holds zeros. */
        void fill(int row, double[] out);
    }

    /** Collects a dense matrix's rows, and holds each of them once. */
    public static final class DenseBuilder {
        private final int columns;
        private final List<double[]> rows = new ArrayList<>();

        private DenseBuilder(int columns) {
            this.columns = columns;
        }

        /** Adds a copy of a row. */
        public DenseBuilder add(double[] row) {
            if (row.length != columns) {
                throw new InvalidInputException(
                        "row " + rows.size() + " has " + row.length + " values; give every row " + columns);
            }
            rows.add(row.clone());
            return this;
        }

        /** The matrix of the rows added so far. */
        public Matrix build() {
            requireShape(rows.size(), columns);
            return new Matrix(columns, rows.toArray(double[][]::new), null);
        }
    }

    /** Collects a sparse matrix's entries, in any order. */
    public static final class SparseBuilder {
        private final int columns;
        private final int[] counts;
        private final int[][] indices;
        private final double[][] values;

        private SparseBuilder(int rows, int columns) {
            this.columns = columns;
            counts = new int[rows];
            indices = new int[rows][];
            values = new double[rows][];
            Arrays.fill(indices, new int[0]);
            Arrays.fill(values, new double[0]);
        }

        /** Lists one entry. A cell may be listed once. */
        public SparseBuilder add(int row, int column, double value) {
            if (row < 0 || row >= counts.length || column < 0 || column >= columns) {
                throw new InvalidInputException("the entry at row " + row + ", column " + column + " lies outside the "
                        + counts.length + " by " + columns + " matrix; indices start at 0");
            }
            int at = counts[row]++;
            if (at == indices[row].length) {
                indices[row] = Arrays.copyOf(indices[row], 2 * at + 2);
                values[row] = Arrays.copyOf(values[row], 2 * at + 2);
            }
            indices[row][at] = column;
            values[row][at] = value;
            return this;
        }

        /** The matrix of the entries listed so far. */
        public Matrix build() {
            int[][] sortedIndices = new int[counts.length][];
            double[][] sortedValues = new double[counts.length][];
            for (int i = 0; i < counts.length; i++) {
                long[] order = new long[counts[i]];
                for (int k = 0; k < order.length; k++) {
                    order[k] = ((long) indices[i][k] << 32) | k;
                }
                Arrays.sort(order);
                sortedIndices[i] = new int[order.length];
                sortedValues[i] = new double[order.length];
                for (int k = 0; k < order.length; k++) {
                    sortedIndices[i][k] = (int) (order[k] >> 32);
                    sortedValues[i][k] = values[i][(int) order[k]];
                    if (k > 0 && sortedIndices[i][k] == sortedIndices[i][k - 1]) {
                        throw new InvalidInputException("the entry at row " + i + ", column " + sortedIndices[i][k]
                                + " (from 0) is listed twice; list it once");
                    }
                }
            }
            return new Matrix(columns, sortedValues, sortedIndices);
        }
    }
}
