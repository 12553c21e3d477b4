package io.monge.sinkhorn.distributed;

import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import java.io.Serializable;
import java.util.List;

/** One side's weighted points, in blocks that stay where they are. */
public interface BlockedCloud {
    /** The number of points. */
    int size();

    /** The number of coordinates of a point. */
    int dimension();

    /** The number of blocks, empty ones included. */
    int blockCount();

    /** Runs a task on every block that has points, and returns the results in the order of the points. */
    <R extends Serializable> List<R> onEach(Task<R> task);

    /** Work for one block. It changes nothing, so it can be run again. */
    @FunctionalInterface
    interface Task<R extends Serializable> extends Serializable {
        /** Does the work where the block is, with that machine's metric and context. */
        R apply(PointCloud points, double[] weights, Metric metric, SolverContext context);
    }
}
