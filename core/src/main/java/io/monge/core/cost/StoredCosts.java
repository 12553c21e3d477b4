package io.monge.core.cost;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import java.util.function.Supplier;

/** Dense costs computed once, in parallel, and kept in slabs large enough that the collector leaves them in place. */
final class StoredCosts implements Supplier<Costs.Cursor> {
    /** Just under 4 MB with its header: the collector gives a large array whole regions, and the rest is lost. */
    private static final int SLAB_CELLS = (1 << 19) - 8;

    private final int columns;
    private final int rowsPerSlab;
    private final double[][] slabs;

    StoredCosts(Costs source, long workPerCell, Workers workers, Runnable checkpoint) {
        int rows = source.rows();
        columns = source.columns();
        rowsPerSlab = Math.max(1, SLAB_CELLS / columns);
        slabs = new double[(rows + rowsPerSlab - 1) / rowsPerSlab][];
        workers.forEach(slabs.length, SLAB_CELLS, (from, to) -> {
            for (int slab = from; slab < to; slab++) {
                checkpoint.run();
                slabs[slab] = new double[Math.min(rowsPerSlab, rows - slab * rowsPerSlab) * columns];
            }
        });
        int tile = BlockedDistances.LARGEST_TILE;
        workers.forEach((rows + tile - 1) / tile, workPerCell * tile * columns, (from, to) -> {
            Costs.Cursor cursor = source.cursor();
            for (int i = tile * from; i < Math.min(rows, tile * to); i++) {
                checkpoint.run();
                System.arraycopy(
                        cursor.read(i).values(), 0, slabs[i / rowsPerSlab], (i % rowsPerSlab) * columns, columns);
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
