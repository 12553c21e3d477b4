package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.LogKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An entropic barycenter problem in the form that its sweeps read. */
final class BarycenterKernels {
    /** Vectors as long as all the plans' rows together: three sweeps' own, and those that one needs while it runs. */
    private static final int VECTORS = 16;

    final Barycenter problem;
    final SolverContext context;
    final List<LogKernel> toMeasures = new ArrayList<>();
    final double[][] weights;
    final double[][] logWeights;
    final double[] shares;
    final int size;
    final double costScale;

    /** The costs within the support, if the problem is debiased. */
    final @Nullable Geometry within;

    final @Nullable LogKernel toItself;
    private volatile boolean finishing;

    BarycenterKernels(Barycenter problem, SolverContext context) {
        this.problem = problem;
        this.context = context;
        shares = problem.weights();
        size = problem.supportSize();
        within = problem.isDebiased() ? BarycenterSolver.withinSupport(problem).orElseThrow() : null;
        long numbers = within == null || within instanceof GridGeometry ? 0 : (long) size * size;
        for (Measure measure : problem.measures()) {
            numbers += (long) VECTORS * size
                    + (long) VECTORS / 2 * measure.geometry().columns();
            numbers += measure.geometry() instanceof GridGeometry ? 0 : (long) size * measure.occupiedBins().length;
        }
        context.reserve(Double.BYTES * numbers, "the costs and the potentials of " + shares.length + " plans");
        for (Measure measure : problem.measures()) {
            toMeasures.add(LogKernel.of(measure.geometry(), measure.occupiedBins(), context, this::checkpoint));
        }
        toItself = within == null
                ? null
                : LogKernel.of(within, IntStream.range(0, size).toArray(), context, this::checkpoint);
        weights = problem.measures().stream().map(Measure::weights).toArray(double[][]::new);
        logWeights = Arrays.stream(weights)
                .map(measure -> Arrays.stream(measure).map(Math::log).toArray())
                .toArray(double[][]::new);
        costScale = context.streamedCosts(problem.measures().get(0).geometry()).scale();
    }

    /** The largest change of a level that the costs or the weights could call for in one step. */
    double longestMove(double epsilon) {
        return 30 + 4 * costScale / epsilon;
    }

    /** From here on the kernels serve the last certificate, which a deadline does not cut short. */
    void finish() {
        finishing = true;
    }

    private void checkpoint() {
        if (finishing) {
            context.lastCheckpoint();
        } else {
            context.checkpoint();
        }
    }
}
