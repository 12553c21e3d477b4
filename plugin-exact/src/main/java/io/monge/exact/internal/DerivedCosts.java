package io.monge.exact.internal;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;

/** Dense costs that are computed, row by row, from other costs of the same scale. */
record DerivedCosts(Costs original, int rows, int columns, Rule rule) implements Costs {
    @Override
    public long cells() {
        return (long) rows * columns;
    }

    @Override
    public double scale() {
        return original.scale();
    }

    @Override
    public Cursor cursor() {
        Cursor cursor = original.cursor();
        Row buffer = new Row(columns);
        return row -> {
            rule.fill(cursor, row, buffer.makeDense().values());
            return buffer;
        };
    }

    /** Writes one derived row. */
    @FunctionalInterface
    interface Rule {
        void fill(Cursor original, int row, double[] out);
    }
}
