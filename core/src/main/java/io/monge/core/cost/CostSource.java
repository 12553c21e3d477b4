package io.monge.core.cost;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.DenseGeometry;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.geometry.Row;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.core.kernel.CoreKernels;
import java.util.List;
import java.util.function.Supplier;

/** The costs of one geometry, with the choice between computing and storing them. */
public final class CostSource implements Costs {
    /** From this many dimensions on, inner products beat direct differences, and storing beats computing again. */
    private static final int MANY_DIMENSIONS = 20;

    private static final int SAMPLED_ROWS = 16;

    private final int rows;
    private final int columns;
    private final long cells;
    private final Supplier<Cursor> cursors;
    private final boolean cheapRandomAccess;
    private volatile double scale;

    private CostSource(Geometry geometry, long cells, Supplier<Cursor> cursors, boolean cheapRandomAccess) {
        rows = geometry.rows();
        columns = geometry.columns();
        this.cells = cells;
        this.cursors = cursors;
        this.cheapRandomAccess = cheapRandomAccess;
    }

    /** Costs that are stored if they are slow to compute and take at most half of the memory left. */
    public static Costs of(Geometry geometry, CoreKernels kernels, SolverContext context) {
        Costs streamed = streamed(geometry, kernels, context);
        long bytes = Double.BYTES * streamed.cells();
        boolean slow = geometry.points().filter(CostSource::isSlow).isPresent();
        if (!slow || bytes > context.memoryAvailable() / 2) {
            return streamed;
        }
        context.reserve(bytes, "the cost matrix");
        long work = geometry.points().orElseThrow().sources().dimension();
        return new CostSource(geometry, streamed.cells(), new StoredCosts(streamed, work, context), true);
    }

    /** Costs that take no more memory than the geometry itself. */
    public static Costs streamed(Geometry geometry, CoreKernels kernels, SolverContext context) {
        if (geometry instanceof DenseGeometry dense) {
            return ofMatrix(geometry, dense.matrix());
        } else if (geometry instanceof SparseGeometry sparse) {
            return ofMatrix(geometry, sparse.matrix());
        }
        PointGeometry points = geometry.points().orElseThrow();
        long cells = (long) geometry.rows() * geometry.columns();
        int dimension = points.sources().dimension();
        context.reserve(
                (long) Double.BYTES * dimension * (geometry.rows() + geometry.columns()), "a copy of the points");
        return points.metric() instanceof RadialMetric radial && dimension >= MANY_DIMENSIONS
                ? new CostSource(
                        geometry, cells, new BlockedDistances(points, radial, kernels, context.workers()), false)
                : new CostSource(geometry, cells, new DirectDistances(points, kernels), true);
    }

    private static Costs ofMatrix(Geometry geometry, Matrix matrix) {
        Supplier<Cursor> cursors = () -> {
            Row buffer = new Row(matrix.columns());
            return row -> buffer.load(matrix, row);
        };
        return new CostSource(geometry, matrix.storedEntries(), cursors, true);
    }

    private static boolean isSlow(PointGeometry points) {
        List<Metric> fast = List.of(Metric.squaredEuclidean(), Metric.euclidean(), Metric.cityblock(), Metric.cosine());
        return points.sources().dimension() >= MANY_DIMENSIONS || !fast.contains(points.metric());
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public long cells() {
        return cells;
    }

    @Override
    public Cursor cursor() {
        return cursors.get();
    }

    @Override
    public double scale() {
        if (scale == 0) {
            int count = Math.min(SAMPLED_ROWS, 1 + rows / 4);
            CostScale sample = new CostScale();
            Cursor cursor = cursor();
            for (int k = 0; k < count; k++) {
                sample.add(cursor.read(cheapRandomAccess ? (int) ((long) k * rows / count) : k));
            }
            scale = sample.typical();
        }
        return scale;
    }
}
