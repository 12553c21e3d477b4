package io.monge.sinkhorn.internal.kernel;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.spi.SolverContext;

/** The Gibbs kernel between a support and one measure's bins, applied in logarithms so that nothing underflows. */
public interface LogKernel {
    /** For each bin, {@code log sum_r exp(levels_r - C_rs / epsilon)}. Bins without weight may get any number. */
    double[] toBins(double[] supportLevels, double epsilon);

    /** For each support point, likewise. */
    double[] toSupport(double[] binLevels, double epsilon);

    /** The cost of the plan {@code exp(support_r + bin_s - C_rs / epsilon)}. */
    double cost(double[] supportLevels, double[] binLevels, double epsilon);

    /** The separable kernel for a grid, and otherwise one on the stored costs of the given bins. */
    static LogKernel of(Geometry geometry, int[] bins, SolverContext context, Runnable checkpoint) {
        return geometry instanceof GridGeometry grid
                ? new GridKernel(grid, context, checkpoint)
                : new StoredLogKernel(geometry, bins, context, checkpoint);
    }
}
