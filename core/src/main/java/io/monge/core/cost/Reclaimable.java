package io.monge.core.cost;

import io.monge.api.geometry.Costs;
import java.lang.ref.SoftReference;
import java.util.function.Supplier;

/**
 * Costs that a plan may keep after its run. The collector takes their matrix, or their copy of the points, whenever
 * the heap needs the room, and from then on they are computed from the geometry, with the same bits.
 */
final class Reclaimable implements Supplier<Costs.Cursor> {
    private final Supplier<Supplier<Costs.Cursor>> remake;
    private SoftReference<Supplier<Costs.Cursor>> kept;

    Reclaimable(Supplier<Costs.Cursor> cursors, Supplier<Supplier<Costs.Cursor>> remake) {
        this.remake = remake;
        kept = new SoftReference<>(cursors);
    }

    @Override
    public Costs.Cursor get() {
        return cursors().get();
    }

    private synchronized Supplier<Costs.Cursor> cursors() {
        Supplier<Costs.Cursor> cursors = kept.get();
        if (cursors == null) {
            cursors = remake.get();
            kept = new SoftReference<>(cursors);
        }
        return cursors;
    }
}
