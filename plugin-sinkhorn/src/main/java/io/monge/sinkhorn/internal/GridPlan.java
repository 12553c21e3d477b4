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
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The plan {@code exp(row_i + column_j - C_ij / epsilon)} on a grid. Its sums, cost and map are blurs. */
final class GridPlan extends GibbsPlan {
    private final GridKernel kernel;
    private final StreamedKernel dense;

    private GridPlan(GridGeometry grid, double epsilon, LineRule rows, double[] columnLevels, SolverContext context) {
        super(grid, new double[columnLevels.length], columnLevels, epsilon);
        // The plan outlives its run, and a blur is too quick to need a checkpoint.
        kernel = new GridKernel(grid, context, () -> {});
        dense = new StreamedKernel(context.costs(grid), context);
        double[] logSums = kernel.blur(columnLevels, epsilon);
        Arrays.setAll(rowLevels, i -> rows.level(i, logSums[i]));
    }

    /**
     * The certified result for the given column levels and the best row levels. It is empty if the levels are so large
     * that their rounding, which differs between an entry and a blur, could matter to the tolerance.
     */
    static Optional<TransportResult> certify(
            ScalingProblem problem, GridGeometry grid, double[] columnLevels, SolverContext context) {
        double epsilon = problem.regularization().epsilon();
        LineRule rows = new LineRule(problem.margins().source(), epsilon / problem.sourcePenalty());
        LineRule columns = new LineRule(problem.margins().target(), epsilon / problem.targetPenalty());
        GridPlan plan = new GridPlan(grid, epsilon, rows, columnLevels, context);
        double largest = DoubleStream.concat(Arrays.stream(plan.rowLevels), Arrays.stream(columnLevels))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        if (100 * Math.ulp(largest) > context.tolerance()) {
            return Optional.empty();
        }
        Certificate certificate = GibbsMargin.certificate(
                new GibbsMargin(rows, plan.rowLevels, plan.rowSums()),
                new GibbsMargin(columns, columnLevels, plan.columnSums()),
                epsilon,
                plan.kernel.cost(plan.rowLevels, columnLevels, epsilon),
                plan.dense.costs().scale());
        Potentials potentials = Potentials.of(
                Arrays.stream(plan.rowLevels).map(level -> epsilon * level).toArray(),
                Arrays.stream(columnLevels).map(level -> epsilon * level).toArray());
        return Optional.of(TransportResult.of(grid, plan, potentials, context.conclude(certificate)));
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
        return sums(rowLevels, columnLevels);
    }

    @Override
    public double[] columnSums() {
        return sums(columnLevels, rowLevels);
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
            double[] moments = sums(rowLevels, values);
            for (int i = 0; i < means.length; i++) {
                means[i][axis] = least + moments[i] / sent[i];
            }
        }
        return means;
    }

    private double[] sums(double[] own, double[] other) {
        double[] sums = kernel.blur(other, epsilon);
        Arrays.setAll(sums, k -> Math.exp(sums[k] + own[k]));
        return sums;
    }
}
