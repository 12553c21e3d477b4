package io.monge.core.cost;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.DenseGeometry;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.Row;
import io.monge.api.geometry.SparseGeometry;
import io.monge.core.kernel.CoreKernels;
import io.monge.core.run.MemoryAccount;
import io.monge.core.run.PoolWorkers;
import io.monge.core.run.RunWorkers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The costs that one run reads, with the choice between computing and storing them. */
public final class RunCosts {
    /** A stored matrix is a luxury, and must leave this much for the vectors that no solver can do without. */
    private static final long BYTES_PER_LINE = 400;

    /** An array's header, and the reference to it. */
    private static final long ARRAY_BYTES = 20;

    private final @Nullable RunCosts parent;
    private final CoreKernels kernels;
    private final RunWorkers workers;
    private final MemoryAccount memory;
    private final Runnable checkpoint;
    private final Map<Geometry, Slot> slots = new ConcurrentHashMap<>();

    /** What the costs are read from, which stays in memory for as long as the run does. */
    private final List<Supplier<Costs.Cursor>> pinned = Collections.synchronizedList(new ArrayList<>());

    /** The costs of a run, which also sees those of the run above it. */
    public RunCosts(
            @Nullable RunCosts parent,
            CoreKernels kernels,
            RunWorkers workers,
            MemoryAccount memory,
            Runnable checkpoint) {
        this.parent = parent;
        this.kernels = kernels;
        this.workers = workers;
        this.memory = memory;
        this.checkpoint = checkpoint;
    }

    /** Costs that are made once, however many threads ask, and stored if they are slow to compute and fit. */
    public Costs shared(Geometry geometry) {
        for (RunCosts above = parent; above != null; above = above.parent) {
            Slot slot = above.slots.get(geometry);
            Costs known = slot == null ? null : slot.known();
            if (known != null) {
                workers.fitRowsOf(geometry.columns());
                return known;
            }
        }
        return slots.computeIfAbsent(geometry, any -> new Slot()).get(geometry);
    }

    /** Costs that take about as much memory as the geometry itself. */
    public Costs streamed(Geometry geometry) {
        workers.fitRowsOf(geometry.columns());
        if (geometry instanceof DenseGeometry dense) {
            return ofMatrix(geometry, dense.matrix());
        } else if (geometry instanceof SparseGeometry sparse) {
            return ofMatrix(geometry, sparse.matrix());
        }
        Distances distances = reserveFor(geometry.points().orElseThrow());
        return CostSource.dense(geometry, distances.prepare(workers), !distances.isBlocked());
    }

    private Costs make(Geometry geometry) {
        if (geometry.points().isEmpty()) {
            return streamed(geometry);
        }
        workers.fitRowsOf(geometry.columns());
        PointGeometry points = geometry.points().get();
        Distances distances = reserveFor(points);
        Supplier<Costs.Cursor> cursors = distances.prepare(workers);
        long bytes = (long) Double.BYTES * points.rows() * points.columns();
        long left = memory.available();
        boolean stored = isSlow(points)
                && bytes <= Math.min(left / 2, left - BYTES_PER_LINE * ((long) points.rows() + points.columns()));
        if (stored) {
            memory.reserve(bytes, "the cost matrix");
            cursors = new StoredCosts(
                    CostSource.dense(geometry, cursors, false), points.sources().dimension(), workers, checkpoint);
            memory.release(distances.copyBytes());
        }
        pinned.add(cursors);
        return CostSource.dense(
                geometry,
                new Reclaimable(cursors, () -> distances.prepare(PoolWorkers.callerOnly())),
                stored || !distances.isBlocked());
    }

    private Distances reserveFor(PointGeometry points) {
        long lines = points.rows() + (points.sources() == points.targets() ? 0L : points.columns());
        memory.allowForInput(
                lines * (ARRAY_BYTES + (long) Double.BYTES * points.sources().dimension()));
        Distances distances = Distances.of(points, kernels, memory.limit() / 16 / workers.threads());
        memory.reserve(distances.copyBytes(), "a copy of the points");
        memory.reserveScratch(distances.tileBytes() * workers.threads(), "rows of costs");
        return distances;
    }

    private Costs ofMatrix(Geometry geometry, Matrix matrix) {
        long cells = matrix.storedEntries();
        memory.allowForInput(cells * (Double.BYTES + (matrix.isSparse() ? Integer.BYTES : 0)));
        Supplier<Costs.Cursor> cursors = () -> {
            Row buffer = new Row(matrix.columns());
            return row -> buffer.load(matrix, row);
        };
        return new CostSource(geometry, cells, cursors, true);
    }

    private static boolean isSlow(PointGeometry points) {
        List<Metric> fast = List.of(Metric.squaredEuclidean(), Metric.euclidean(), Metric.cityblock(), Metric.cosine());
        return points.sources().dimension() >= Distances.MANY_DIMENSIONS || !fast.contains(points.metric());
    }

    /** One geometry's costs. A thread that asks while another makes them waits; the maker needs no help to finish. */
    private final class Slot {
        private @Nullable Costs costs;

        synchronized @Nullable Costs known() {
            return costs;
        }

        synchronized Costs get(Geometry geometry) {
            if (costs == null) {
                costs = make(geometry);
            }
            return costs;
        }
    }
}
