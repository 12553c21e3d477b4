package io.monge.sinkhorn.internal.plan;

import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;

/** The plan {@code exp(row_i + column_j - C_ij / epsilon)}, computed an entry at a time. */
public class GibbsPlan implements Plan {
    private final Geometry geometry;
    final double[] rowLevels;
    final double[] columnLevels;
    final double epsilon;

    public GibbsPlan(Geometry geometry, double[] rowLevels, double[] columnLevels, double epsilon) {
        this.geometry = geometry;
        this.rowLevels = rowLevels;
        this.columnLevels = columnLevels;
        this.epsilon = epsilon;
    }

    @Override
    public int rows() {
        return rowLevels.length;
    }

    @Override
    public int columns() {
        return columnLevels.length;
    }

    @Override
    public double get(int row, int column) {
        double level = rowLevels[row] + columnLevels[column];
        return level == Double.NEGATIVE_INFINITY ? 0 : Math.exp(level - geometry.cost(row, column) / epsilon);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns(); j++) {
                double entry = get(i, j);
                if (entry > 0) {
                    consumer.accept(i, j, entry);
                }
            }
        }
    }
}
