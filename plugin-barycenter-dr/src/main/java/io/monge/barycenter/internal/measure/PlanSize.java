package io.monge.barycenter.internal.measure;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import org.jspecify.annotations.Nullable;

/**
 * The least memory with which one measure's plan can be iterated, known before any cost is computed.
 *
 * @param vectorBytes the iteration's vectors, and the rows of the current plan and the best one
 * @param cells the candidates that it cannot do without
 */
public record PlanSize(long vectorBytes, long cells) {
    /** A candidate cell is an int and six doubles, and a screening holds the old list beside a growing new one. */
    public static final int BYTES_PER_CELL = 3 * 52;

    private static final long BYTES_PER_LINE = 150;

    /** A plan has a mass of 1, so a capacity c spreads it over 1 / c cells, and a radius r over 1 / r^2. */
    static PlanSize of(Geometry geometry, int bins, @Nullable EntryBounds bounds, double radius) {
        long lines = (long) geometry.rows() + bins;
        double spread = 1 / (radius * radius);
        if (bounds != null && bounds.hasFloor()) {
            spread = Double.POSITIVE_INFINITY;
        } else if (bounds != null && bounds.isUniform()) {
            spread = Math.max(spread, 1 / bounds.upper(0, 0));
        }
        return new PlanSize(BYTES_PER_LINE * lines, (long) Math.min((double) geometry.rows() * bins, lines + spread));
    }

    public long bytes() {
        return vectorBytes + BYTES_PER_CELL * cells;
    }
}
