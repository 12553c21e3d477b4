package io.monge.api.geometry;

import java.util.Optional;

/** A plan whose entries are stored. */
record MatrixPlan(Matrix entries) implements Plan {
    @Override
    public int rows() {
        return entries.rows();
    }

    @Override
    public int columns() {
        return entries.columns();
    }

    @Override
    public double get(int row, int column) {
        return entries.get(row, column);
    }

    @Override
    public Optional<Matrix> stored() {
        return Optional.of(entries);
    }

    @Override
    public void copyRow(int row, double[] out) {
        entries.copyRow(row, out);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        entries.forEachStored((i, j, mass) -> {
            if (mass != 0) {
                consumer.accept(i, j, mass);
            }
        });
    }
}
