package io.monge.core.cost;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import java.util.function.Supplier;

/** The costs of one geometry, wherever their rows come from. */
final class CostSource implements Costs {

    private static final int SAMPLED_ROWS = 16;

    private final int rows;
    private final int columns;
    private final long cells;
    private final Supplier<Cursor> cursors;
    private final boolean cheapRandomAccess;
    private volatile double scale;

    CostSource(Geometry geometry, long cells, Supplier<Cursor> cursors, boolean cheapRandomAccess) {
        rows = geometry.rows();
        columns = geometry.columns();
        this.cells = cells;
        this.cursors = cursors;
        this.cheapRandomAccess = cheapRandomAccess;
    }

    /** Costs that list every cell. */
    static Costs dense(Geometry geometry, Supplier<Cursor> cursors, boolean cheapRandomAccess) {
        return new CostSource(geometry, (long) geometry.rows() * geometry.columns(), cursors, cheapRandomAccess);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public long cells() {
        return cells;
    }

    @Override
    public Cursor cursor() {
        return cursors.get();
    }

    @Override
    public double scale() {
        if (scale == 0) {
            int count = Math.min(SAMPLED_ROWS, 1 + rows / 4);
            CostScale sample = new CostScale();
            Cursor cursor = cursor();
            for (int k = 0; k < count; k++) {
                sample.add(cursor.read(cheapRandomAccess ? (int) ((long) k * rows / count) : k));
            }
            scale = sample.typical();
        }
        return scale;
    }
}
