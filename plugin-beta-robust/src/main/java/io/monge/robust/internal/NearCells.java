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
    private static final int RESERVED_AT_ONCE = 1 << 14;

    /** The cells below the limit. */
    final Matrix costs;

    /** Each target's nearest sources. */
    final Neighbours neighbours;

    /** Each source's least cost. */
    final double[] rowLeast;

    private final Matrix.SparseBuilder kept;
    private final SolverContext context;
    private final double limit;
    private long unreserved;

    /** Sources without weight are passed over. */
    NearCells(Geometry geometry, double[] sourceWeights, double limit, int neighbourCount, SolverContext context) {
        this.context = context;
        this.limit = limit;
        Costs all = context.streamedCosts(geometry);
        int n = all.columns();
        kept = Matrix.sparse(all.rows(), n);
        rowLeast = new double[all.rows()];
        context.reserve(12L * n * neighbourCount * 4 * context.workers().threads(), "lists of neighbours");
        long work = n
                * (long) geometry.points()
                        .map(points -> points.sources().dimension())
                        .orElse(1);
        List<Neighbours> parts = context.workers().map(all.rows(), work, (from, to) -> {
            Neighbours found = new Neighbours(n, neighbourCount);
            double[] gains = new double[n];
            Costs.Cursor cursor = all.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                if (sourceWeights[i] > 0) {
                    Row row = cursor.read(i);
                    found.offer(i, row, gains, context.kernels());
                    keep(i, row, gains);
                }
            }
            return found;
        });
        neighbours = parts.get(0);
        parts.stream().skip(1).forEachOrdered(neighbours::merge);
        costs = kept.build();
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

    private void keep(int i, Row row, double[] negated) {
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
