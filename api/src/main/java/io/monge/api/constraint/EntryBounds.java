package io.monge.api.constraint;

import io.monge.api.geometry.Plan;
import java.util.List;
import java.util.Optional;

/** Bounds on each entry. Every built-in solver for constrained problems meets these exactly. */
public interface EntryBounds extends ConvexSet {
    /** The least that a cell may carry. */
    double lower(int row, int column);

    /** The most that a cell may carry; perhaps infinity. */
    double upper(int row, int column);

    /** Whether all cells have the same bounds. */
    default boolean isUniform() {
        return false;
    }

    /** Whether some lower bound may be above zero. */
    default boolean hasFloor() {
        return !isUniform() || lower(0, 0) > 0;
    }

    @Override
    default double violation(Plan plan) {
        double[] worst = {0};
        plan.forEachEntry((i, j, mass) -> worst[0] = Math.max(worst[0], mass - upper(i, j)));
        if (hasFloor()) {
            double[] row = new double[plan.columns()];
            for (int i = 0; i < plan.rows(); i++) {
                plan.copyRow(i, row);
                for (int j = 0; j < row.length; j++) {
                    worst[0] = Math.max(worst[0], lower(i, j) - row[j]);
                }
            }
        }
        return worst[0];
    }

    /** The intersection of those sets that are bounds on entries; empty if none is. */
    static Optional<EntryBounds> among(List<? extends ConvexSet> sets) {
        return sets.stream()
                .filter(EntryBounds.class::isInstance)
                .map(EntryBounds.class::cast)
                .reduce(BothBounds::new);
    }
}
