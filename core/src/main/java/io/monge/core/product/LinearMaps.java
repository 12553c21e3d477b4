package io.monge.core.product;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.Row;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.core.kernel.CoreKernels;
import java.util.Optional;

/** Chooses the fastest way to multiply by a geometry, a plan or a matrix, with one run's threads and memory. */
public record LinearMaps(CoreKernels kernels, SolverContext context) {
    /** The costs, with 0 for a barred pair. */
    public LinearMap of(Geometry geometry) {
        Optional<PointGeometry> factored = geometry.points().filter(LinearMaps::hasLowRank);
        if (factored.isPresent()) {
            return squaredDistances(factored.get());
        } else if (geometry instanceof SparseGeometry sparse) {
            return of(sparse.matrix().map(LinearMaps::zeroIfBarred));
        }
        Costs costs = context.costs(geometry);
        RowSource rows = geometry.hasBarredPairs() ? () -> withoutBarred(costs.cursor()) : costs::cursor;
        return byRows(rows, geometry.rows(), geometry.columns());
    }

    /** The plan's entries. */
    public LinearMap of(Plan plan) {
        if (plan instanceof LinearMap own) {
            return own;
        }
        RowSource rows = plan instanceof RowSource own
                ? own
                : () -> {
                    Row buffer = new Row(plan.columns());
                    return i -> {
                        plan.copyRow(i, buffer.values());
                        return buffer;
                    };
                };
        return plan.stored().map(this::of).orElseGet(() -> byRows(rows, plan.rows(), plan.columns()));
    }

    /** The matrix. */
    public LinearMap of(Matrix matrix) {
        return matrix.isSparse() ? new Sparse(matrix, this) : byRows(matrix);
    }

    private LinearMap byRows(Matrix matrix) {
        RowSource rows = () -> {
            Row buffer = new Row(matrix.columns());
            return i -> buffer.load(matrix, i);
        };
        return new RowProducts(rows, matrix.rows(), matrix.columns(), matrix.storedEntries(), kernels, context);
    }

    private LinearMap byRows(RowSource source, int rows, int columns) {
        return new RowProducts(source, rows, columns, (long) rows * columns, kernels, context);
    }

    private static double zeroIfBarred(double cost) {
        return cost == Double.POSITIVE_INFINITY ? 0 : cost;
    }

    private static Costs.Cursor withoutBarred(Costs.Cursor cursor) {
        return i -> {
            Row row = cursor.read(i);
            double[] values = row.values();
            for (int k = 0; k < row.length(); k++) {
                values[k] = zeroIfBarred(values[k]);
            }
            return row;
        };
    }

    /** Whether the costs have factors with fewer entries than their own. */
    private static boolean hasLowRank(PointGeometry points) {
        long m = points.rows();
        long n = points.columns();
        return points.metric().equals(Metric.squaredEuclidean())
                && (points.sources().dimension() + 2L) * (m + n) < m * n;
    }

    /**
     * {@code |x - y|^2 = (-2 x, |x|^2, 1) . (y, 1, |y|^2)}. The points are taken from the targets' mean, so that a common
     * offset costs no digits. The factors' rows are computed as they are read.
     */
    private LinearMap squaredDistances(PointGeometry points) {
        double[] centre = new double[points.targets().dimension()];
        points.targets().coordinates().forEachStored((j, axis, value) -> centre[axis] += value / points.columns());
        return new Factored(factor(points.sources(), centre, true), factor(points.targets(), centre, false));
    }

    private LinearMap factor(PointCloud cloud, double[] centre, boolean ofSources) {
        int d = centre.length;
        RowSource rows = () -> {
            Row buffer = new Row(d + 2);
            double[] out = buffer.values();
            return i -> {
                cloud.coordinates().copyRow(i, out);
                double norm = 0;
                for (int axis = 0; axis < d; axis++) {
                    double offset = out[axis] - centre[axis];
                    norm += offset * offset;
                    out[axis] = ofSources ? -2 * offset : offset;
                }
                out[d] = ofSources ? norm : 1;
                out[d + 1] = ofSources ? 1 : norm;
                return buffer;
            };
        };
        return byRows(rows, cloud.size(), d + 2);
    }

    /** {@code L R'}. */
    private record Factored(LinearMap left, LinearMap right) implements LinearMap {
        @Override
        public int rows() {
            return left.rows();
        }

        @Override
        public int columns() {
            return right.rows();
        }

        @Override
        public Matrix times(Matrix factor) {
            return left.times(right.transposeTimes(factor));
        }

        @Override
        public Matrix transposeTimes(Matrix factor) {
            return right.times(left.transposeTimes(factor));
        }

        @Override
        public double[] times(double[] vector) {
            return left.times(right.transposeTimes(vector));
        }

        @Override
        public double[] transposeTimes(double[] vector) {
            return right.times(left.transposeTimes(vector));
        }
    }

    /** A sparse matrix. Transposing it costs less than scattering into a wide product, of which each thread needs a copy. */
    private record Sparse(Matrix matrix, LinearMaps maps) implements LinearMap {
        @Override
        public int rows() {
            return matrix.rows();
        }

        @Override
        public int columns() {
            return matrix.columns();
        }

        @Override
        public Matrix times(Matrix factor) {
            return maps.byRows(matrix).times(factor);
        }

        @Override
        public Matrix transposeTimes(Matrix factor) {
            return maps.byRows(matrix.transposed()).times(factor);
        }

        @Override
        public double[] times(double[] vector) {
            return maps.byRows(matrix).times(vector);
        }

        @Override
        public double[] transposeTimes(double[] vector) {
            return maps.byRows(matrix).transposeTimes(vector);
        }
    }
}
