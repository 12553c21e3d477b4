package io.monge.sinkhorn.internal.plan;

import io.monge.api.Certificate;
import io.monge.api.compute.Kernels;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.internal.kernel.GridKernel;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The plan {@code exp(row_i + column_j - C_ij / epsilon)} on a grid. Its sums, cost and map are blurs. */
public final class GridPlan extends GibbsPlan {
    private final GridKernel kernel;
    private final Costs costs;
    private final Kernels kernels;

    private GridPlan(
            GridGeometry grid, double epsilon, double[] rowLevels, double[] columnLevels, SolverContext context) {
        super(grid, rowLevels, columnLevels, epsilon);
        kernels = context.kernels();
        kernel = GridKernel.detached(grid, kernels);
        costs = context.costs(grid);
    }

    /** The certified result for the given column levels and the best row levels. */
    public static TransportResult certify(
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
        double[] levels = costs.cursor().read(row).values();
        StreamedKernel.toLevels(levels, columnLevels, epsilon, kernels);
        kernels.exp(levels, rowLevels[row], out, levels.length);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        StreamedKernel.forEachRow(costs, kernels, epsilon, rowLevels, columnLevels, (i, row, masses, sum) -> {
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

    /**
     * A blur takes positive terms, so each coordinate is counted from its least value. The row's own level cancels, and
     * the division is in logarithms, so a pixel whose mass underflows still has its image.
     */
    @Override
    public double[][] barycentricMap(PointCloud targets) {
        if (targets.size() != columns()) {
            return super.barycentricMap(targets);
        }
        double[] logSent = kernel.blur(columnLevels, epsilon);
        double[][] means = new double[rows()][targets.dimension()];
        for (int axis = 0; axis < targets.dimension(); axis++) {
            int k = axis;
            double[] values = new double[columns()];
            Arrays.setAll(values, j -> targets.coordinates().get(j, k));
            double least = Arrays.stream(values).min().orElseThrow();
            Arrays.setAll(values, j -> columnLevels[j] + Math.log(values[j] - least));
            double[] logMoments = kernel.blur(values, epsilon);
            for (int i = 0; i < means.length; i++) {
                means[i][axis] = rowLevels[i] == Double.NEGATIVE_INFINITY
                        ? Double.NaN
                        : least + Math.exp(logMoments[i] - logSent[i]);
            }
        }
        return means;
    }
}
