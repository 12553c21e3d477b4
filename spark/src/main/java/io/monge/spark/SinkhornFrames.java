package io.monge.spark;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.distributed.TiledSinkhorn;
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
        Transport outline = Transport.between(
                        Engine.standIn(sources.weights.length), Engine.standIn(targets.weights.length))
                .withMargins(Layout.margins(from.layout, sources.weights, to.layout, targets.weights))
                .regularizedBy(entropy);
        String metric = settings.metric();
        try (TiledKernel kernel =
                new TiledKernel(sources, targets, outline.margins().source(), metric)) {
            TiledSinkhorn.Solution solution = TiledSinkhorn.solve(
                    outline,
                    kernel,
                    new SparkCloud(sources, metric),
                    new SparkCloud(targets, metric),
                    Engine.metric(metric),
                    context);
            return new SinkhornFrames(
                    new TiledPlan(
                            sources,
                            targets,
                            kernel.tiles,
                            metric,
                            epsilon,
                            solution.rowLevels(),
                            solution.columnLevels()),
                    targets.warnOfNulls(sources.warnOfNulls(solution.outcome())));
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
