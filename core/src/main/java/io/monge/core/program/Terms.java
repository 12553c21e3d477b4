package io.monge.core.program;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.LinearSet;
import io.monge.api.constraint.SparseLinearSet;
import io.monge.api.spi.SolverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix A that takes a plan to its totals: those of the rows, then of the columns, then of the linear sets'
 * conditions. Sets with few non-zeros are read once and kept, whichever way they list them; others are read as needed.
 */
public final class Terms {
    /** A set is kept by its non-zeros if no more than this share of what it lists is non-zero. */
    private static final double SPARSE = 0.25;

    private static final int SAMPLED_ROWS = 8;
    private static final int BYTES_PER_TERM = 16;

    private final int rows;
    private final int columns;
    private final Kernels kernels;
    private final List<LinearSet> dense = new ArrayList<>();
    private final List<Integer> firstOfDense = new ArrayList<>();

    // For each row, its kept terms by increasing column.
    private final int[][] termColumns;
    private final int[][] termTotals;
    private final double[][] termValues;

    Terms(int rows, int columns, List<LinearSet> sets, SolverContext context) {
        this.rows = rows;
        this.columns = columns;
        kernels = context.kernels();
        termColumns = new int[rows][];
        termTotals = new int[rows][];
        termValues = new double[rows][];
        List<LinearSet> sparse = new ArrayList<>();
        List<Integer> firstOfSparse = new ArrayList<>();
        int first = rows + columns;
        for (LinearSet set : sets) {
            boolean isSparse = isSparse(set, rows, columns);
            (isSparse ? sparse : dense).add(set);
            (isSparse ? firstOfSparse : firstOfDense).add(first);
            first += set.conditions();
        }
        context.workers().forEach(rows, 20L * columns * sparse.size(), (from, to) -> {
            Gatherer gatherer = new Gatherer();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                for (int s = 0; s < sparse.size(); s++) {
                    gatherer.read(sparse.get(s), firstOfSparse.get(s), i);
                }
                context.reserve((long) BYTES_PER_TERM * gatherer.count, "the constraints' coefficients");
                gatherer.keep(i);
            }
        });
    }

    /** Whether a set is best kept by its non-zeros. */
    public static boolean isSparse(LinearSet set, int rows, int columns) {
        if (set instanceof SparseLinearSet) {
            return true;
        }
        double[] line = new double[columns];
        long listed = 0;
        long nonZero = 0;
        for (int i = 0; i < rows; i += 1 + rows / SAMPLED_ROWS) {
            int[] conditions = set.conditionsOn(i);
            for (int k = 0; k < conditions.length; k += 1 + conditions.length / SAMPLED_ROWS) {
                set.coefficients(conditions[k], i, line);
                listed += columns;
                for (double value : line) {
                    nonZero += value != 0 ? 1 : 0;
                }
            }
        }
        return nonZero <= SPARSE * listed;
    }

    /** A reader for one thread. */
    public Cursor cursor() {
        return new Cursor();
    }

    /** One row's part of A. All its vectors go by column. */
    public final class Cursor {
        private int row;
        private int count;
        private int[] totals = new int[0];
        private double[][] lines = new double[0][];

        /** Moves to a row. */
        public void load(int i) {
            row = i;
            count = 0;
            for (int s = 0; s < dense.size(); s++) {
                for (int condition : dense.get(s).conditionsOn(i)) {
                    if (count == lines.length) {
                        totals = Arrays.copyOf(totals, count + 1);
                        lines = Arrays.copyOf(lines, count + 1);
                        lines[count] = new double[columns];
                    }
                    dense.get(s).coefficients(condition, i, lines[count]);
                    totals[count++] = firstOfDense.get(s) + condition;
                }
            }
        }

        /** Writes {@code A'y}: what the multipliers pay for a unit in each cell. */
        public void pay(double[] multipliers, double[] out) {
            System.arraycopy(multipliers, rows, out, 0, columns);
            double ofRow = multipliers[row];
            for (int j = 0; j < out.length; j++) {
                out[j] += ofRow;
            }
            for (int c = 0; c < count; c++) {
                kernels.addScaled(multipliers[totals[c]], lines[c], out, columns);
            }
            int[] at = termColumns[row];
            int[] of = termTotals[row];
            double[] values = termValues[row];
            for (int t = 0; t < at.length; t++) {
                out[at[t]] += values[t] * multipliers[of[t]];
            }
        }

        /**
         * Adds the entries' share of each total, or with squared coefficients, of the diagonal of {@code A diag(entries) A'}.
         * The columns' shares go to a vector of their own, which the processor adds faster.
         */
        public void add(double[] entries, boolean squared, double[] sums, double[] columnSums) {
            sums[row] += kernels.sum(entries, columns);
            kernels.addScaled(1, entries, columnSums, columns);
            for (int c = 0; c < count; c++) {
                double[] line = lines[c];
                double sum = squared ? 0 : kernels.dot(line, entries, columns);
                for (int j = 0; squared && j < line.length; j++) {
                    sum += line[j] * line[j] * entries[j];
                }
                sums[totals[c]] += sum;
            }
            int[] at = termColumns[row];
            int[] of = termTotals[row];
            double[] values = termValues[row];
            for (int t = 0; t < at.length; t++) {
                sums[of[t]] += (squared ? values[t] : 1) * values[t] * entries[at[t]];
            }
        }

        /** Writes, for each cell, the largest of its squared coefficients times their totals' factors, leaving out dense sets. */
        public void largest(double[] factors, double[] out) {
            for (int j = 0; j < out.length; j++) {
                out[j] = factors[rows + j] > factors[row] ? factors[rows + j] : factors[row];
            }
            int[] at = termColumns[row];
            for (int t = 0; t < at.length; t++) {
                double product = termValues[row][t] * termValues[row][t] * factors[termTotals[row][t]];
                out[at[t]] = product > out[at[t]] ? product : out[at[t]];
            }
        }

        /** Appends a cell's column of A. */
        public void appendTo(Columns matrix, int column) {
            matrix.add(row, 1);
            matrix.add(rows + column, 1);
            for (int c = 0; c < count; c++) {
                if (lines[c][column] != 0) {
                    matrix.add(totals[c], lines[c][column]);
                }
            }
            int[] at = termColumns[row];
            int t = Arrays.binarySearch(at, column);
            while (t > 0 && at[t - 1] == column) {
                t--;
            }
            for (; t >= 0 && t < at.length && at[t] == column; t++) {
                matrix.add(termTotals[row][t], termValues[row][t]);
            }
            matrix.endColumn();
        }
    }

    /** Collects a row's terms from the sparse sets. */
    private final class Gatherer {
        private final double[] line = new double[columns];
        private int[] at = new int[16];
        private int[] of = new int[16];
        private double[] values = new double[16];
        private int count;

        void read(LinearSet set, int first, int row) {
            int conditions = set.conditions();
            SparseLinearSet.Terms terms = (condition, column, value) -> {
                if (condition < 0
                        || condition >= conditions
                        || column < 0
                        || column >= columns
                        || !Double.isFinite(value)) {
                    throw new IllegalStateException("the constraint '" + set.name() + "' gave the coefficient " + value
                            + " for condition " + condition + " in column " + column + ", which is out of range");
                }
                add(first + condition, column, value);
            };
            if (set instanceof SparseLinearSet sparse) {
                sparse.forEachTerm(row, terms);
                return;
            }
            for (int condition : set.conditionsOn(row)) {
                set.coefficients(condition, row, line);
                for (int j = 0; j < line.length; j++) {
                    if (line[j] != 0) {
                        terms.add(condition, j, line[j]);
                    }
                }
            }
        }

        private void add(int total, int column, double value) {
            if (count == at.length) {
                at = Arrays.copyOf(at, 2 * count);
                of = Arrays.copyOf(of, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
            }
            at[count] = column;
            of[count] = total;
            values[count++] = value;
        }

        void keep(int row) {
            int[] next = new int[count == 0 ? 1 : columns + 1];
            for (int t = 0; t < count; t++) {
                next[at[t] + 1]++;
            }
            for (int j = 1; j < next.length; j++) {
                next[j] += next[j - 1];
            }
            termColumns[row] = new int[count];
            termTotals[row] = new int[count];
            termValues[row] = new double[count];
            for (int t = 0; t < count; t++) {
                int place = next[at[t]]++;
                termColumns[row][place] = at[t];
                termTotals[row][place] = of[t];
                termValues[row][place] = values[t];
            }
            count = 0;
        }
    }
}
