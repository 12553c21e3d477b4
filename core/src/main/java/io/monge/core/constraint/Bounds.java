package io.monge.core.constraint;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Matrix;

/** Bounds on entries, given as two functions of the cell. */
record Bounds(String name, Matrix.EntryFunction least, Matrix.EntryFunction most, boolean isUniform, boolean hasFloor)
        implements EntryBounds {
    @Override
    public double lower(int row, int column) {
        return least.at(row, column);
    }

    @Override
    public double upper(int row, int column) {
        return most.at(row, column);
    }
}
