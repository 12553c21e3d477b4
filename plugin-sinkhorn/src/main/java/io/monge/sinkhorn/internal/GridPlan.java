package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The plan {@code exp(row_i + column_j - C_ij / epsilon)} on a grid. Its sums, cost and map are blurs. */
final class GridPlan extends GibbsPlan {
    private final GridKernel kernel;
    private final StreamedKernel dense;

    private GridPlan(
            GridGeometry grid, double epsilon, double[] rowLevels, double[] columnLevels, SolverContext context) {
        super(grid, rowLevels, columnLevels, epsilon);
        // The plan outlives its run, so nothing may stop it.
        kernel = new GridKernel(grid, context, () -> {});
        dense = new StreamedKernel(context.costs(grid), context);
    }

    /** The certified result for the given column levels and the best row levels. */
    static TransportResult certify(
            ScalingProblem problem, GridGeometry grid, double[] columnLevels, SolverContext context) {
        double epsilon = problem.regularization().epsilon();
        LineRule rows = new LineRule(problem.margins().source(), epsilon / problem.sourcePenalty());
        LineRule columns = new LineRule(problem.margins().target(), epsilon / problem.targetPenalty());
        GridKernel kernel = new GridKernel(grid, context, context::lastCheckpoint);
        double[] rowLevels = new double[columnLevels.length];
        double[] received = kernel.sweep(epsilon, columnLevels, rows, rowLevels);
        Certificate blurred = GibbsMargin.certificate(
                new GibbsMargin(rows, rowLevels, kernel.sums(rowLevels, columnLevels, epsilon)),
                new GibbsMargin(columns, columnLevels, received),
                epsilon,
                kernel.cost(rowLevels, columnLevels, epsilon),
                context.costs(grid).scale());
        // An entry and a blur round large levels differently, so the blur cannot vouch for errors smaller than that.
        double rounding = DoubleStream.concat(Arrays.stream(rowLevels), Arrays.stream(columnLevels))
                .filter(Double::isFinite)
                .map(level -> 16 * Math.ulp(level))
                .max()
                .orElse(0);
        Certificate certificate = new Certificate(
                blurred.cost(),
                blurred.objective(),
                blurred.lowerBound(),
                blurred.gap(),
                blurred.marginalError() + rounding,
                0,
                blurred.mass());
        Potentials potentials = Potentials.of(
                Arrays.stream(rowLevels).map(level -> epsilon * level).toArray(),
                Arrays.stream(columnLevels).map(level -> epsilon * level).toArray());
        return TransportResult.of(
                grid,
                new GridPlan(grid, epsilon, rowLevels, columnLevels, context),
                potentials,
                context.conclude(certificate));
    }

    @Override
    public void copyRow(int row, double[] out) {
        double[] levels = dense.costs().cursor().read(row).values();
        StreamedKernel.toLevels(levels, columnLevels, epsilon, dense.context().kernels());
        dense.context().kernels().exp(levels, rowLevels[row], out, levels.length);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        dense.forEachRow(epsilon, rowLevels, columnLevels, (i, costs, masses, sum) -> {
            for (int j = 0; j < masses.length && sum > 0; j++) {
                if (masses[j] > 0) {
                    consumer.accept(i, j, masses[j]);
                }
            }
        });
    }

    @Override
    public double[] rowSums() {
        return kernel.sums(rowLevels, columnLevels, epsilon);
    }

    @Override
    public double[] columnSums() {
        return kernel.sums(columnLevels, rowLevels, epsilon);
    }

    /** A blur takes positive terms, so each coordinate is counted from its least value. */
    @Override
    public double[][] barycentricMap(PointCloud targets) {
        if (targets.size() != columns()) {
            return super.barycentricMap(targets);
        }
        double[] sent = rowSums();
        double[][] means = new double[rows()][targets.dimension()];
        for (int axis = 0; axis < targets.dimension(); axis++) {
            int k = axis;
            double[] values = new double[columns()];
            Arrays.setAll(values, j -> targets.coordinates().get(j, k));
            double least = Arrays.stream(values).min().orElseThrow();
            Arrays.setAll(values, j -> columnLevels[j] + Math.log(values[j] - least));
            double[] moments = kernel.sums(rowLevels, values, epsilon);
            for (int i = 0; i < means.length; i++) {
                means[i][axis] = least + moments[i] / sent[i];
            }
        }
        return means;
    }
}
