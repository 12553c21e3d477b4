package io.monge.core.cost;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import java.util.function.Supplier;

/** Dense costs computed once, in parallel, and kept in slabs large enough that the collector leaves them in place. */
final class StoredCosts implements Supplier<Costs.Cursor> {
    private final int columns;
    private final int rowsPerSlab;
    private final double[][] slabs;

    StoredCosts(Costs source, long workPerCell, SolverContext context) {
        columns = source.columns();
        rowsPerSlab = Math.max(1, Math.min(BlockedDistances.TILE, (1 << 27) / columns));
        slabs = new double[(source.rows() + rowsPerSlab - 1) / rowsPerSlab][];
        context.workers().forEach(slabs.length, workPerCell * rowsPerSlab * columns, (from, to) -> {
            Costs.Cursor cursor = source.cursor();
            for (int slab = from; slab < to; slab++) {
                int count = Math.min(rowsPerSlab, source.rows() - slab * rowsPerSlab);
                slabs[slab] = new double[count * columns];
                for (int r = 0; r < count; r++) {
                    context.checkpoint();
                    System.arraycopy(
                            cursor.read(slab * rowsPerSlab + r).values(), 0, slabs[slab], r * columns, columns);
                }
            }
        });
    }

    @Override
    public Costs.Cursor get() {
        Row buffer = new Row(columns);
        return row -> {
            double[] out = buffer.makeDense().values();
            System.arraycopy(slabs[row / rowsPerSlab], (row % rowsPerSlab) * columns, out, 0, columns);
            return buffer;
        };
    }
}
