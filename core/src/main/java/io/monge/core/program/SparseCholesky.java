package io.monge.core.program;

import io.monge.api.compute.Cholesky;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/**
 * Solves {@code (A diag(weights) A' + diag(extra)) x = b} for a sparse A. The first rows of its {@link EliminationOrder}
 * are eliminated one by one, and the dense rest goes to a {@link Cholesky}. As there, a row that depends on earlier ones is
 * skipped. It reserves its memory until it is closed.
 */
public final class SparseCholesky implements AutoCloseable {
    /** The most rows: the order's bits then take about 100 MB. */
    public static final int MOST_ROWS = 30_000;

    private static final double DEPENDENT = 2e-15;

    private final Columns matrix;
    private final Columns byRow;
    private final SolverContext context;
    private final int[] rowAt;
    private final int[] placeOf;
    private final int[][] later;

    /** The sparse columns of L in {@code L D L'}, and the inverse of D; zero for a skipped row. */
    private final double[][] factor;

    private final double[] pivots;
    private final Cholesky rest;
    private final long bytes;

    /** Finds the factor's shape for a matrix with so many rows. */
    public SparseCholesky(Columns matrix, int size, SolverContext context) {
        this.matrix = matrix;
        this.context = context;
        byRow = matrix.transposed(size);
        long graph = (long) size * size / Byte.SIZE;
        context.reserve(graph, "the graph of the Newton equations");
        EliminationOrder order = new EliminationOrder(matrix, size, context::checkpoint);
        context.release(graph);
        rowAt = order.rowAt;
        placeOf = order.placeOf;
        later = order.later;
        long dense = (long) size - later.length;
        bytes = 4 * dense * dense
                + 12 * Arrays.stream(later).mapToLong(column -> column.length).sum();
        context.reserve(bytes, "the Newton equations");
        factor = new double[later.length][];
        Arrays.setAll(factor, place -> new double[later[place].length]);
        pivots = new double[later.length];
        rest = Cholesky.dense((int) dense, context.kernels());
    }

    /** Factors the matrix for a weight on each column of A, and what to add on the diagonal for each row. */
    public void factor(double[] weights, double[] extra) {
        int size = rowAt.length;
        int sparse = later.length;
        double[] work = new double[size];
        // The finished columns whose next entry is at each place, as linked lists.
        int[] waiting = new int[size];
        Arrays.fill(waiting, -1);
        int[] link = new int[sparse];
        int[] position = new int[sparse];
        rest.clear();
        for (int place = 0; place < size; place++) {
            assemble(place, weights, work);
            work[place] += extra[rowAt[place]];
            double diagonal = work[place];
            for (int earlier = waiting[place], next; earlier >= 0; earlier = next) {
                next = link[earlier];
                subtract(earlier, position[earlier]++, work);
                enlist(earlier, position[earlier], waiting, link);
            }
            if (place < sparse) {
                pivots[place] = work[place] > DEPENDENT * diagonal ? work[place] : 0;
                double inverse = pivots[place] > 0 ? 1 / pivots[place] : 0;
                for (int k = 0; k < later[place].length; k++) {
                    factor[place][k] = work[later[place][k]] * inverse;
                    work[later[place][k]] = 0;
                }
                enlist(place, 0, waiting, link);
            } else {
                for (int below = place; below < size; below++) {
                    rest.add(below - sparse, place - sparse, work[below]);
                    work[below] = 0;
                }
            }
        }
        rest.factor(context.workers(), context::checkpoint);
    }

    /** Adds the matrix's column at a place; what lands above the diagonal is never read. */
    private void assemble(int place, double[] weights, double[] work) {
        int row = rowAt[place];
        for (int e = byRow.start(row); e < byRow.start(row + 1); e++) {
            int column = byRow.row(e);
            double scaled = weights[column] * byRow.value(e);
            for (int other = matrix.start(column), end = matrix.start(column + 1); other < end; other++) {
                work[placeOf[matrix.row(other)]] += scaled * matrix.value(other);
            }
        }
    }

    private void subtract(int earlier, int from, double[] work) {
        int[] places = later[earlier];
        double[] column = factor[earlier];
        double scale = column[from] * pivots[earlier];
        for (int k = from; k < places.length; k++) {
            work[places[k]] -= scale * column[k];
        }
    }

    private void enlist(int column, int position, int[] waiting, int[] link) {
        if (position < later[column].length) {
            link[column] = waiting[later[column][position]];
            waiting[later[column][position]] = column;
        }
    }

    /** Replaces a right side with the solution. */
    public void solve(double[] values) {
        int sparse = later.length;
        double[] work = new double[rowAt.length];
        for (int place = 0; place < work.length; place++) {
            work[place] = values[rowAt[place]];
        }
        for (int place = 0; place < sparse; place++) {
            for (int k = 0; k < later[place].length; k++) {
                work[later[place][k]] -= factor[place][k] * work[place];
            }
        }
        double[] tail = Arrays.copyOfRange(work, sparse, work.length);
        rest.solve(tail);
        System.arraycopy(tail, 0, work, sparse, tail.length);
        for (int place = sparse - 1; place >= 0; place--) {
            double sum = pivots[place] > 0 ? work[place] / pivots[place] : 0;
            for (int k = 0; k < later[place].length; k++) {
                sum -= factor[place][k] * work[later[place][k]];
            }
            work[place] = sum;
        }
        for (int place = 0; place < work.length; place++) {
            values[rowAt[place]] = work[place];
        }
    }

    @Override
    public void close() {
        context.release(bytes);
    }
}
