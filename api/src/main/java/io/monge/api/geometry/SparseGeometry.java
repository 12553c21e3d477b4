package io.monge.api.geometry;

/** A list of allowed pairs with their costs; every other pair is barred. */
public final class SparseGeometry implements Geometry {
    private final Matrix costs;

    SparseGeometry(Matrix costs) {
        this.costs = costs;
    }

    /** The allowed pairs' costs. */
    public Matrix matrix() {
        return costs;
    }

    @Override
    public int rows() {
        return costs.rows();
    }

    @Override
    public int columns() {
        return costs.columns();
    }

    @Override
    public double cost(int row, int column) {
        return costs.getOrElse(row, column, Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean hasBarredPairs() {
        return true;
    }
}
