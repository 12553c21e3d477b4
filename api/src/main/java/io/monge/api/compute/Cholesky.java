package io.monge.api.compute;

import java.util.Arrays;

/**
 * Solves symmetric positive semidefinite systems of up to a few thousand unknowns, as Newton steps need: add up the
 * matrix, factor it in place, and solve. One thread uses it at a time, except to solve.
 *
 * <p>Each row is stored from a given first
 * column to the diagonal, and the factor has no entries outside that envelope. A row that depends on earlier ones to
 * within rounding is skipped, so that its unknown comes out as zero (Wright, "Modified Cholesky factorizations in
 * interior-point algorithms for linear programming", SIAM Journal on Optimization, 1999).
 */
public final class Cholesky {
    /** A pivot below this fraction of its diagonal entry is rounding. */
    private static final double DEPENDENT = 2e-15;

    /** Rows that are finished together, so that each earlier row is read from memory once for all of them. */
    private static final int PANEL = 32;

    private final int[] first;
    private final double[][] rows;
    private final double[] inversePivots;
    private final Kernels kernels;

    private Cholesky(int[] first, Kernels kernels) {
        this.first = first;
        this.kernels = kernels;
        rows = new double[first.length][];
        Arrays.setAll(rows, r -> new double[r - first[r] + 1]);
        inversePivots = new double[first.length];
    }

    /** A matrix of zeros with whole rows. */
    public static Cholesky dense(int size, Kernels kernels) {
        return new Cholesky(new int[size], kernels);
    }

    /** A matrix of zeros whose row r will have no entry left of {@code first[r]}, which is at most r. */
    public static Cholesky withEnvelope(int[] first, Kernels kernels) {
        return new Cholesky(first.clone(), kernels);
    }

    /** Makes this a matrix of zeros again. */
    public void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    /** Adds to an entry of the lower triangle. */
    public void add(int row, int column, double value) {
        rows[row][column - first[row]] += value;
    }

    /**
     * Replaces the matrix with its factor.
     *
     * @param checkpoint is run now and then, and may throw
     * @return false if a row was skipped, because the matrix is singular or not positive semidefinite
     */
    public boolean factor(Workers workers, Runnable checkpoint) {
        boolean definite = true;
        for (int start = 0; start < rows.length; start += PANEL) {
            checkpoint.run();
            int done = start;
            int count = Math.min(PANEL, rows.length - start);
            long length = (long) start - first[start + count - 1];
            workers.forEach(count, length * length / 8, (from, to) -> {
                int leftmost =
                        Arrays.stream(first, done + from, done + to).min().orElse(done);
                for (int column = leftmost; column < done; column++) {
                    for (int r = done + from; r < done + to; r++) {
                        eliminate(r, column);
                    }
                }
            });
            for (int r = start; r < start + count; r++) {
                for (int column = start; column < r; column++) {
                    eliminate(r, column);
                }
                double diagonal = rows[r][r - first[r]];
                double pivot = diagonal - overlap(r, r);
                inversePivots[r] = pivot > DEPENDENT * diagonal ? 1 / Math.sqrt(pivot) : 0;
                definite &= inversePivots[r] > 0;
            }
        }
        return definite;
    }

    private void eliminate(int r, int column) {
        if (column >= first[r]) {
            rows[r][column - first[r]] = (rows[r][column - first[r]] - overlap(r, column)) * inversePivots[column];
        }
    }

    /** The product of two rows of the factor, left of the earlier one's diagonal. */
    private double overlap(int later, int earlier) {
        if (first[later] == first[earlier]) {
            return kernels.dot(rows[later], rows[earlier], earlier - first[earlier]);
        }
        double sum = 0;
        for (int c = Math.max(first[later], first[earlier]); c < earlier; c++) {
            sum += rows[later][c - first[later]] * rows[earlier][c - first[earlier]];
        }
        return sum;
    }

    /** Replaces a right side with the solution. */
    public void solve(double[] values) {
        solveLower(values);
        for (int r = rows.length - 1; r >= 0; r--) {
            values[r] *= inversePivots[r];
            for (int c = first[r]; c < r; c++) {
                values[c] -= rows[r][c - first[r]] * values[r];
            }
        }
    }

    /** Half of {@link #solve}: replaces v with {@code L^-1 v}, whose squared norm is {@code v' A^-1 v}. */
    public void solveLower(double[] values) {
        for (int r = 0; r < rows.length; r++) {
            double sum = first[r] == 0 ? kernels.dot(rows[r], values, r) : 0;
            for (int c = first[r]; c > 0 && c < r; c++) {
                sum += rows[r][c - first[r]] * values[c];
            }
            values[r] = (values[r] - sum) * inversePivots[r];
        }
    }
}
