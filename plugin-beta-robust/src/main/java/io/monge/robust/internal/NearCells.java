package io.monge.robust.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import java.util.List;

/** What one pass over the costs keeps, never holding them all: the cells below a limit, and the nearest neighbours. */
public final class NearCells {
    private static final int BYTES_PER_CELL = 60;

    /** A row of these cells and of a plan on them, each with its place in a builder. */
    private static final long BYTES_PER_ROW = 200;

    /** A column's terms and verdict, and each thread's buffers and sums for it. */
    private static final long BYTES_PER_COLUMN = 80;

    private static final long THREAD_BYTES_PER_COLUMN = 64;

    private static final int BLOCKS_PER_THREAD = 4;
    private static final int RESERVED_AT_ONCE = 1 << 14;

    /** The cells below the limit. */
    final Matrix costs;

    /** Each target's nearest sources. */
    final Neighbours neighbours;

    /** Each source's least cost. */
    final double[] rowLeast;

    private final SolverContext context;
    private final double limit;
    private long unreserved;

    /** Sources without weight are passed over. */
    NearCells(Geometry geometry, double[] sourceWeights, double limit, int neighbourCount, SolverContext context) {
        this.context = context;
        this.limit = limit;
        Costs all = context.streamedCosts(geometry);
        int n = all.columns();
        int m = all.rows();
        int threads = context.workers().threads();
        context.reserve(BYTES_PER_ROW * m + (BYTES_PER_COLUMN + THREAD_BYTES_PER_COLUMN * threads) * n, "its vectors");
        // Each block of rows has lists of its own. Merging them in order gives the same for any number of blocks.
        long listBytes = Neighbours.bytes(n, neighbourCount);
        int blocks = (int)
                Math.max(1, Math.min(BLOCKS_PER_THREAD * (long) threads, context.memoryAvailable() / 2 / listBytes));
        context.reserve(blocks * listBytes, "lists of neighbours");
        Matrix.SparseBuilder kept = Matrix.sparse(m, n);
        rowLeast = new double[m];
        long work = n
                * (long) geometry.points()
                        .map(points -> points.sources().dimension())
                        .orElse(1);
        List<Neighbours> parts = context.workers().map(blocks, work * m / blocks, (from, to) -> {
            Neighbours found = new Neighbours(n, neighbourCount);
            double[] gains = new double[n];
            Costs.Cursor cursor = all.cursor();
            for (int i = (int) ((long) m * from / blocks); i < (long) m * to / blocks; i++) {
                context.checkpoint();
                if (sourceWeights[i] > 0) {
                    Row row = cursor.read(i);
                    found.offer(i, row, gains, context.kernels());
                    keep(i, row, gains, kept);
                }
            }
            return found;
        });
        neighbours = parts.get(0);
        parts.stream().skip(1).forEachOrdered(neighbours::merge);
        costs = kept.build();
        context.release((blocks - 1) * listBytes);
    }

    /** The cost of a plan on these cells. */
    public double costOf(Plan plan) {
        double[] cost = {0};
        plan.forEachEntry((i, j, mass) -> cost[0] += mass * costs.get(i, j));
        return cost[0];
    }

    /** Each target's least cost. */
    public double[] nearest() {
        return neighbours.nearest();
    }

    private void keep(int i, Row row, double[] negated, Matrix.SparseBuilder kept) {
        Kernels kernels = context.kernels();
        double[] values = row.values();
        int length = row.length();
        for (int k = 0; k < length; k++) {
            negated[k] = -values[k];
        }
        rowLeast[i] = -kernels.max(negated, length);
        synchronized (kept) {
            for (int k = kernels.nextAbove(negated, -limit, 0, length);
                    k < length;
                    k = kernels.nextAbove(negated, -limit, k + 1, length)) {
                kept.add(i, row.column(k), values[k]);
                if (++unreserved == RESERVED_AT_ONCE) {
                    context.reserve(BYTES_PER_CELL * unreserved, "more of the cells below the threshold");
                    unreserved = 0;
                }
            }
        }
    }
}
