package io.monge.api.geometry;

import java.util.Optional;

/** What moving a unit of mass from each source (a row) to each target (a column) costs. Immutable. */
public sealed interface Geometry permits DenseGeometry, SparseGeometry, PointGeometry, GridGeometry {
    /** The number of sources. */
    int rows();

    /** The number of targets. */
    int columns();

    /** One cost; positive infinity for a barred pair. Solvers read costs in bulk, through {@link Costs}. */
    double cost(int row, int column);

    /** Whether any pair is barred. */
    boolean hasBarredPairs();

    /** The costs as two point clouds and a metric, where that is what they are. */
    default Optional<PointGeometry> points() {
        return Optional.empty();
    }

    /** Costs given one by one; positive infinity bars a pair. The arrays are copied. */
    static Geometry of(double[][] costs) {
        return of(Matrix.of(costs));
    }

    /** Costs given one by one. Positive infinity bars a pair, and so does leaving it out of a sparse matrix. */
    static Geometry of(Matrix costs) {
        boolean finite = costs.isFinite();
        if (!finite) {
            costs.requireEach(cost -> cost > Double.NEGATIVE_INFINITY, "cost", "give a number, or inf to bar the pair");
        }
        return costs.isSparse() ? new SparseGeometry(costs) : new DenseGeometry(costs, !finite);
    }

    /** Costs between two point clouds, computed as they are needed. */
    static PointGeometry between(PointCloud sources, PointCloud targets, Metric metric) {
        return new PointGeometry(sources, targets, metric);
    }

    /** Squared distances between the cells of a grid, such as {@code grid(height, width)}, in row-major order. */
    static GridGeometry grid(int... shape) {
        return new GridGeometry(shape.clone());
    }
}
