package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import java.util.Arrays;
import java.util.Optional;

/** Squared distances between the cells of a regular grid. They separate by axis, which some solvers exploit. */
public final class GridGeometry implements Geometry {
    private final int[] shape;
    private final PointGeometry cells;

    GridGeometry(int[] shape) {
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 1) || size > 1 << 28) {
            throw new InvalidInputException("a grid of " + Arrays.toString(shape)
                    + " cannot be used; give each axis at least one cell, and at most 2^28 cells in all");
        }
        this.shape = shape;
        PointCloud cloud = PointCloud.of(Matrix.ofRows((int) size, shape.length, (index, out) -> {
            int rest = index;
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                out[axis] = rest % shape[axis];
                rest /= shape[axis];
            }
        }));
        cells = new PointGeometry(cloud, cloud, Metric.squaredEuclidean());
    }

    /** The number of cells along each axis. */
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public int rows() {
        return cells.rows();
    }

    @Override
    public int columns() {
        return cells.columns();
    }

    @Override
    public double cost(int row, int column) {
        return cells.cost(row, column);
    }

    @Override
    public boolean hasBarredPairs() {
        return false;
    }

    @Override
    public Optional<PointGeometry> points() {
        return Optional.of(cells);
    }
}
