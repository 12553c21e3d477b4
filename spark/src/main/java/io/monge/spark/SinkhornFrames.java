package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.internal.GibbsMargin;
import io.monge.sinkhorn.internal.LineRule;
import io.monge.sinkhorn.internal.Sinkhorn;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Entropic transport between two DataFrames. The plan is implicit: its entry for a pair is {@code exp((source potential +
 * target potential - cost) / epsilon)}. The frames are lazy, and read the inputs again.
 */
public final class SinkhornFrames implements Result {
    private final @Nullable TiledPlan plan;
    private final Outcome outcome;

    private SinkhornFrames(@Nullable TiledPlan plan, Outcome outcome) {
        this.plan = plan;
        this.outcome = outcome;
    }

    static SinkhornFrames solve(Points from, Points to, double epsilon, Settings settings) {
        Regularization entropy = Entropy.of(epsilon);
        return Engine.run(
                "spark-sinkhorn",
                settings.options(),
                context -> solve(from, to, entropy, settings, context),
                outcome -> new SinkhornFrames(null, outcome));
    }

    private static SinkhornFrames solve(
            Points from, Points to, Regularization entropy, Settings settings, SolverContext context) {
        double epsilon = entropy.epsilon();
        Blocks sources = new Blocks(
                from, "source", settings.sourceBlocks(), Jobs.spark(from.rows()).defaultParallelism());
        Blocks targets = new Blocks(to, "target", settings.targetBlocks(), 1);
        ScalingProblem problem = ScalingProblem.of(
                Transport.between(Engine.standIn(sources.weights.length), Engine.standIn(targets.weights.length))
                        .withMargins(Layout.margins(from.layout, sources.weights, to.layout, targets.weights))
                        .regularizedBy(entropy));
        Margins margins = problem.margins();
        try (TiledKernel kernel = new TiledKernel(sources, targets, margins.source(), settings.metric())) {
            double scale = kernel.costScale();
            Sinkhorn.Coarsening coarsening = CoarseLevel.of(sources, targets, settings.metric(), context);
            double[] columnLevels = Arrays.stream(
                            Sinkhorn.columnPotentials(problem, kernel, scale, coarsening, context))
                    .map(potential -> potential / epsilon)
                    .toArray();
            double[] rowLevels = new double[sources.weights.length];
            LineRule rule = new LineRule(margins.source(), 0);
            kernel.sweep(epsilon, columnLevels, rule, rowLevels);
            TiledKernel.Vectors plan = kernel.measure(epsilon, rowLevels, columnLevels, true);
            Certificate certificate = GibbsMargin.certificate(
                    new GibbsMargin(rule, rowLevels, plan.rows()),
                    new GibbsMargin(new LineRule(margins.target(), 0), columnLevels, plan.columns()),
                    epsilon,
                    plan.total(),
                    scale);
            return new SinkhornFrames(
                    new TiledPlan(sources, targets, kernel.tiles, settings.metric(), epsilon, rowLevels, columnLevels),
                    targets.warnOfNulls(sources.warnOfNulls(context.conclude(certificate))));
        }
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /**
     * Whether there is an answer. A run stopped before it had one has none, and asking for its frames throws {@link
     * IllegalStateException}.
     */
    public boolean hasFrames() {
        return plan != null;
    }

    /** The source rows, with the column {@code potential}. */
    public Dataset<Row> sources() {
        return outcome.require(plan).sourcePotentials();
    }

    /** The target rows, with the column {@code potential}. */
    public Dataset<Row> targets() {
        return outcome.require(plan).targetPotentials();
    }

    /**
     * The source rows, with the column {@code image}: the {@linkplain io.monge.api.geometry.Metric#meanOf metric's mean}
     * of where each one's mass goes. It is NaN for a source without weight, and where the targets have no mean.
     */
    public Dataset<Row> barycentricMap() {
        return outcome.require(plan).images();
    }
}
