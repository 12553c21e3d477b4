package io.monge.api.geometry;

/** A cost for every pair, from a matrix. */
public final class DenseGeometry implements Geometry {
    private final Matrix costs;
    private final boolean barred;

    DenseGeometry(Matrix costs, boolean barred) {
        this.costs = costs;
        this.barred = barred;
    }

    /** The costs. */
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
        return costs.get(row, column);
    }

    @Override
    public boolean hasBarredPairs() {
        return barred;
    }
}
