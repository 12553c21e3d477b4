package io.monge.core.cost;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.core.kernel.CoreKernels;
import java.util.function.Supplier;

/**
 * How the costs between two clouds are computed, and the memory that this takes, known before any is allocated.
 *
 * @param tile how many rows a cursor computes together from inner products; 0 for direct differences
 */
record Distances(PointGeometry points, CoreKernels kernels, int tile) {
    /** From this many dimensions on, inner products beat direct differences, and storing beats computing again. */
    static final int MANY_DIMENSIONS = 20;

    /** The fastest way whose tile stays within the given bytes, or else the smallest tile. */
    static Distances of(PointGeometry points, CoreKernels kernels, long tileRoom) {
        boolean blocked =
                points.metric() instanceof RadialMetric && points.sources().dimension() >= MANY_DIMENSIONS;
        long fitting = tileRoom / Double.BYTES / points.columns();
        return new Distances(points, kernels, blocked ? BlockedDistances.tile(points.rows(), fitting) : 0);
    }

    boolean isBlocked() {
        return tile > 0;
    }

    /** The size of the points as the kernels read them. */
    long copyBytes() {
        long lines = (long) points.rows() + points.columns();
        if (points.metric() instanceof RadialMetric radial) {
            return Double.BYTES * lines * (radial.embed(points.sources().point(0)).length + (isBlocked() ? 1 : 0));
        }
        return Double.BYTES * lines * (points.sources().dimension() + 1);
    }

    /** What a cursor holds beyond the row that it returns. */
    long tileBytes() {
        return isBlocked() ? Double.BYTES * (tile + 1L) * points.columns() : 0;
    }

    /** Copies the points, and gives cursors over the copy. */
    Supplier<Costs.Cursor> prepare(Workers workers) {
        return isBlocked() && points.metric() instanceof RadialMetric radial
                ? new BlockedDistances(points, radial, tile, kernels, workers)
                : new DirectDistances(points, kernels);
    }
}
