package io.monge.spark;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.robust.OutlierDetection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The solvers on Spark, with the certificates that they give on one machine. The inputs are read more than once, so they
 * must be deterministic; cache those that are dear to compute. Immutable.
 */
public final class SparkMonge {
    private final Settings settings;

    private SparkMonge(Settings settings) {
        this.settings = settings;
    }

    /** Squared Euclidean costs, the default options, and blocks to suit the data. */
    public static SparkMonge create() {
        return new SparkMonge(new Settings("sqeuclidean", SolveOptions.defaults(), 0, 0));
    }

    /** Sets the metric by its name in the catalog, such as {@code cosine} or {@code power:p=1.5}. */
    public SparkMonge withMetric(String spec) {
        Engine.metric(spec);
        return new SparkMonge(new Settings(spec, settings.options(), settings.sourceBlocks(), settings.targetBlocks()));
    }

    /**
     * Sets the tolerance, limits, listener and cancellation, which are heeded between iterations. {@link #solveEach} takes
     * the tolerance, limits and solver for each key, and no listener or cancellation.
     */
    public SparkMonge withOptions(SolveOptions options) {
        return new SparkMonge(
                new Settings(settings.metric(), options, settings.sourceBlocks(), settings.targetBlocks()));
    }

    /** Sets how many blocks each side is cut into; 0 leaves it to the data. Suspects, measures and keys count as targets. */
    public SparkMonge withBlocks(int sources, int targets) {
        if (sources < 0 || targets < 0 || Math.max(sources, targets) > 40_000) {
            throw new InvalidInputException(
                    "the block counts are " + sources + " and " + targets + "; give numbers from 0 to 40000");
        }
        return new SparkMonge(new Settings(settings.metric(), settings.options(), sources, targets));
    }

    /** Entropic transport, matrix-free. The driver holds potentials and weights, and at most 65,536 points a side. */
    public SinkhornFrames sinkhorn(Points sources, Points targets, double epsilon) {
        return SinkhornFrames.solve(sources, targets, epsilon, settings);
    }

    /** The suspect rows, with the columns {@code outlier}, {@code score} and {@code nearest_cost}. The clean set must fit on the driver. */
    public FrameResult outliers(Points clean, Points suspects) {
        return outliers(clean, suspects, problem -> problem);
    }

    /** Likewise with other settings, as in {@code problem -> problem.withPercentile(90)}. Any method but ROBOT will do. */
    public FrameResult outliers(Points clean, Points suspects, UnaryOperator<OutlierDetection> tuning) {
        return Engine.run(
                "spark-outliers",
                settings.options(),
                context -> Detection.run(clean, suspects, tuning, settings, context),
                FrameResult::unanswered);
    }

    /**
     * The exact barycenter of one measure for each key, all counting equally, as the columns {@code index}, {@code point}
     * and {@code weight}.
     *
     * @param constraints any of {@code capacity:max=U}, {@code frobenius:max=T} and {@code support-cap:max=U}
     */
    public FrameResult barycenter(Points measures, String key, PointCloud support, String... constraints) {
        return MeasureShards.solve(measures, key, support, List.of(constraints), settings);
    }

    /**
     * Solves one problem for each key, lazily. A row has {@code key}, {@code status}, {@code reason}, {@code null_rows},
     * {@code solver}, the certificate's figures, and {@code plan}: the non-zero entries, by id or else by point. A group that
     * is refused, or whose function throws, gets the status {@code error}.
     *
     * @param problem makes a group's problem from its plain transport, as in {@code t -> t.regularizedBy(Entropy.of(1))}
     */
    public Dataset<Row> solveEach(
            Points sources,
            Points targets,
            String key,
            Function<Transport, ? extends Problem<TransportResult>> problem) {
        return KeyedProblems.solve(sources, targets, key, problem, settings);
    }
}
