package io.monge.sinkhorn.internal.coarse;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import java.util.Arrays;
import java.util.Optional;

/**
 * The problem between clusters of the points, as the coarse level of a two-grid method. A Sinkhorn step removes the
 * error that varies from point to point, and barely touches the smooth error, which the clusters can represent.
 *
 * <p>Near the solution, the step r is {@code (I - Q R)} times the error in the column levels, where R averages over a
 * row of the plan and Q over a column. Newton's step is then {@code r + Q (I - R Q)^-1 R r}. The model takes R and the
 * inverse from the plan between clusters, and Q from the plan between source clusters and single targets.
 */
public final class CoarseModel {
    private static final int MOST_CLUSTERS = 4096;
    private static final int LEAST_CLUSTERS = 128;
    private static final int POINTS_PER_CLUSTER = 12;
    /** In more dimensions, so few clusters are no better than a random sample. */
    private static final int MOST_DIMENSIONS = 6;
    /** Where more of a cluster's mass than this comes straight back to it, the clusters are too wide for epsilon. */
    private static final double MOST_RETURN = 0.3;

    private static final double TOLERANCE = 1e-4;
    private static final int MOST_ITERATIONS = 300;

    private final Clusters sources;
    private final Clusters targets;
    private final Targets fine;
    private final double epsilon;
    private final double[] rowLevels;
    private final CoarsePlan plan;

    private CoarseModel(
            Clusters sources, Clusters targets, Targets fine, double epsilon, double[] rowLevels, CoarsePlan plan) {
        this.sources = sources;
        this.targets = targets;
        this.fine = fine;
        this.epsilon = epsilon;
        this.rowLevels = rowLevels;
        this.plan = plan;
    }

    /** How many clusters a side should have; 0 if a model would not repay its cost, or needs a symmetric metric. */
    public static int size(int rows, int columns, int dimension, Metric metric, long memory) {
        double fitting = Math.sqrt(memory / (4.0 * Float.BYTES));
        int count = (int) Math.min(fitting, Math.min(MOST_CLUSTERS, Math.min(rows, columns) / POINTS_PER_CLUSTER));
        boolean symmetric = metric instanceof RadialMetric || metric.equals(Metric.cityblock());
        return symmetric && dimension <= MOST_DIMENSIONS && count >= LEAST_CLUSTERS ? count : 0;
    }

    /** The model of a balanced problem between two clouds on this machine, if it is worth having. */
    public static Optional<CoarseModel> of(
            PointGeometry points, Margins margins, double[] stages, SolverContext context) {
        Metric metric = points.metric();
        int count =
                size(points.rows(), points.columns(), points.sources().dimension(), metric, context.memoryAvailable());
        if (count == 0) {
            return Optional.empty();
        }
        Clusters sources = Clusters.of(points.sources(), margins.source(), metric, count);
        Costs toCentres =
                context.streamedCosts(Geometry.between(points.targets(), PointCloud.of(sources.centres()), metric));
        return of(
                sources,
                Clusters.of(points.targets(), margins.target(), metric, count),
                metric,
                reduction -> reduction.apply(toCentres, context),
                stages,
                context);
    }

    /** The model at the last of the falling values of epsilon that the clusters resolve, if they resolve any. */
    public static Optional<CoarseModel> of(
            Clusters sources, Clusters targets, Metric metric, Targets fine, double[] stages, SolverContext context) {
        PointGeometry centres =
                Geometry.between(PointCloud.of(sources.centres()), PointCloud.of(targets.centres()), metric);
        Transport problem = Transport.over(centres)
                .withMargins(Margins.of(sources.weights(), targets.weights()).normalized());
        context.reserve(2L * Float.BYTES * centres.rows() * centres.columns(), "the plan between clusters");
        StreamedKernel kernel = new StreamedKernel(context.streamedCosts(centres), context);
        SolveOptions options = SolveOptions.defaults()
                .withMinimumRank(Support.SPECIALIZED)
                .withTolerance(TOLERANCE)
                .withMaxIterations(MOST_ITERATIONS);
        CoarseModel model = null;
        for (double epsilon : stages) {
            TransportResult result = context.solve(problem.regularizedBy(Entropy.of(epsilon)), options);
            if (result.status() != Status.SOLVED) {
                break;
            }
            double[] rowLevels = Arrays.stream(result.potentials().row())
                    .map(f -> f / epsilon)
                    .toArray();
            double[] columnLevels = Arrays.stream(result.potentials().column())
                    .map(g -> g / epsilon)
                    .toArray();
            CoarsePlan plan = new CoarsePlan(kernel, epsilon, rowLevels, columnLevels);
            if (!(plan.returningShare() <= MOST_RETURN)) {
                break;
            }
            model = new CoarseModel(sources, targets, fine, epsilon, rowLevels, plan);
            options = options.startingFrom(result.potentials());
        }
        return Optional.ofNullable(model);
    }

    public double epsilon() {
        return epsilon;
    }

    /** The column levels that give each target its weight in the plan from the source clusters. */
    public double[] levels(double[] weights) {
        double[] levels = fine.reduce(new Reduction(sources.centres(), epsilon, rowLevels, null));
        Arrays.setAll(levels, j -> Math.log(weights[j]) - levels[j]);
        return levels;
    }

    /** Adds the smooth part of Newton's step to a Sinkhorn step. */
    public void correct(double[] step, double[] weights) {
        double[] means = new double[targets.weights().length];
        double[] totals = new double[means.length];
        for (int j = 0; j < step.length; j++) {
            int cluster = targets.membership()[j];
            if (cluster >= 0) {
                // A column that is far from its sum says nothing about a linear model.
                means[cluster] += weights[j] * Math.max(-1, Math.min(1, step[j]));
                totals[cluster] += weights[j];
            }
        }
        Arrays.setAll(means, c -> totals[c] > 0 ? means[c] / totals[c] : 0);
        double[] smooth = fine.reduce(new Reduction(sources.centres(), epsilon, rowLevels, plan.rowResponse(means)));
        Arrays.setAll(step, j -> weights[j] > 0 ? step[j] + smooth[j] : 0);
    }

    /** The single targets, wherever they are kept. */
    @FunctionalInterface
    public interface Targets {
        /** The reduction's number for each target. */
        double[] reduce(Reduction reduction);
    }
}
