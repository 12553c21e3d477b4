package io.monge.sinkhorn.internal.plan;

import io.monge.api.Certificate;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.near.Crew;
import io.monge.sinkhorn.internal.near.NearKernel;
import io.monge.sinkhorn.internal.near.Sites;
import io.monge.sinkhorn.internal.near.TermReader;
import io.monge.sinkhorn.internal.near.Terms;
import java.util.Arrays;

/**
 * The plan {@code exp(row_i + column_j - C_ij / epsilon)} between large clouds. Its sums are those that the certificate
 * measured, and its map takes half a sweep. Listing its entries skips those that together are lost in a row's rounding.
 */
public final class NearPlan extends GibbsPlan {
    /** The share of a row that the entries which are not listed stay below. */
    private static final double UNLISTED = 1e-16;

    /** The certificate's kernel is this much more accurate than the map's. */
    private static final double FINER = 0.1;

    private final Sites sources;
    private final Sites targets;
    private final NearKernel kernel;
    private final NearKernel.Measured measured;
    private final Crew crew;

    private NearPlan(
            ScalingProblem problem,
            Sites sources,
            Sites targets,
            NearKernel kernel,
            double[] levels,
            NearKernel.Measured measured,
            Crew crew) {
        super(
                problem.geometry(),
                sources.byIndex(measured.rowLevels(), Double.NEGATIVE_INFINITY),
                targets.byIndex(levels, Double.NEGATIVE_INFINITY),
                problem.regularization().epsilon());
        this.sources = sources;
        this.targets = targets;
        this.kernel = kernel;
        this.measured = measured;
        this.crew = crew;
    }

    /**
     * The certified result for the given column levels, which are listed by position, and the best row levels.
     *
     * @param accuracy that of the plan's map, whatever the kernel's is
     */
    public static TransportResult certify(
            ScalingProblem problem,
            Sites sources,
            Sites targets,
            NearKernel kernel,
            double accuracy,
            double[] levels,
            double costScale,
            SolverContext context) {
        double epsilon = problem.regularization().epsilon();
        LineRule rowRule = new LineRule(sources.weights(), epsilon / problem.sourcePenalty());
        LineRule columnRule = new LineRule(targets.weights(), epsilon / problem.targetPenalty());
        Crew crew = new Crew(context.kernels(), context.workers(), context::lastCheckpoint);
        NearKernel.Measured measured = kernel.with(FINER * accuracy, crew).measure(epsilon, levels, rowRule);
        GibbsMargin rows = new GibbsMargin(rowRule, measured.rowLevels(), measured.rowSums());
        GibbsMargin columns = new GibbsMargin(columnRule, levels, measured.columnSums());
        Certificate certificate =
                GibbsMargin.certificate(rows, columns, epsilon, measured.cost(), costScale, measured.error());
        Crew detached = crew.detached();
        NearPlan plan =
                new NearPlan(problem, sources, targets, kernel.with(accuracy, detached), levels, measured, detached);
        Potentials potentials = Potentials.of(
                Arrays.stream(plan.rowLevels).map(level -> epsilon * level).toArray(),
                Arrays.stream(plan.columnLevels).map(level -> epsilon * level).toArray());
        return TransportResult.of(problem.geometry(), plan, potentials, context.conclude(certificate));
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        double reach = Terms.reachFor(UNLISTED, targets.size());
        TermReader reader = new Terms(targets, targets.byPosition(columnLevels), epsilon, reach, crew).reader(sources);
        int[] positions = sources.positions();
        double[] row = new double[columns()];
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] >= 0) {
                for (int j : reader.read(positions[i]).copy(rowLevels[i], row)) {
                    if (row[j] > 0) {
                        consumer.accept(i, j, row[j]);
                    }
                }
            }
        }
    }

    @Override
    public void copyRow(int row, double[] out) {
        Arrays.fill(out, 0, columns(), 0);
        if (rowLevels[row] > Double.NEGATIVE_INFINITY) {
            double[] costs = targets.costsFrom(sources.embedded(row), crew.kernels());
            Arrays.setAll(costs, position -> columnLevels[targets.index(position)] - costs[position] / epsilon);
            crew.kernels().exp(costs, rowLevels[row], costs, costs.length);
            for (int position = 0; position < costs.length; position++) {
                out[targets.index(position)] = costs[position];
            }
        }
    }

    @Override
    public double[] rowSums() {
        return sources.byIndex(measured.rowSums(), 0);
    }

    @Override
    public double[] columnSums() {
        return targets.byIndex(measured.columnSums(), 0);
    }

    @Override
    public double[][] barycentricMap(PointCloud points) {
        if (points.size() != columns()) {
            return super.barycentricMap(points);
        }
        double[][] axes = new double[points.dimension()][targets.size()];
        for (int axis = 0; axis < axes.length; axis++) {
            int k = axis;
            Arrays.setAll(axes[k], position -> points.coordinates().get(targets.index(position), k));
        }
        double[][] means = kernel.means(epsilon, targets.byPosition(columnLevels), axes);
        Arrays.setAll(means, k -> sources.byIndex(means[k], Double.NaN));
        double[][] images = new double[rows()][axes.length];
        for (int i = 0; i < images.length; i++) {
            for (int k = 0; k < axes.length; k++) {
                images[i][k] = means[k][i];
            }
        }
        return images;
    }
}
