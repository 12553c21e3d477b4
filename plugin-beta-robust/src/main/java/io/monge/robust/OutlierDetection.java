package io.monge.robust;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which points of a suspect set do not belong with a clean one. It needs no tuning and works in any unit: the threshold
 * z comes from how far the clean points are from one another. Immutable: each method returns a new problem.
 */
public final class OutlierDetection implements Problem<Outliers> {
    private final PointGeometry geometry;
    private Margins margins;
    private Method method = Method.BETA;
    private OptionalDouble percentile = OptionalDouble.empty();
    private OptionalDouble threshold = OptionalDouble.empty();
    private UnaryOperator<RobustTransport> tuning = UnaryOperator.identity();
    private long seed = 1;

    private OutlierDetection(PointGeometry geometry) {
        this.geometry = geometry;
        margins = Margins.uniform(geometry.rows(), geometry.columns());
    }

    /** Detection at squared Euclidean cost. */
    public static OutlierDetection of(PointCloud clean, PointCloud suspect) {
        return of(clean, suspect, Metric.squaredEuclidean());
    }

    /** Detection at the given cost. */
    public static OutlierDetection of(PointCloud clean, PointCloud suspect, Metric metric) {
        return new OutlierDetection(Geometry.between(clean, suspect, metric));
    }

    /** Sets the clean and suspect points' weights, whose totals need not agree. */
    public OutlierDetection withMargins(Margins weights) {
        return with(copy -> copy.margins =
                weights.requireShape(geometry.rows(), geometry.columns()).normalized());
    }

    /** Sets how points are flagged. */
    public OutlierDetection withMethod(Method value) {
        return with(copy -> copy.method = value);
    }

    /** Sets the percentile of the clean points' least costs that becomes the threshold. A lower one flags more. */
    public OutlierDetection withPercentile(double value) {
        if (!(value > 0 && value <= 100)) {
            throw new InvalidInputException(
                    "the percentile is " + Messages.number(value) + "; give one above 0 and at most 100, such as 95");
        }
        return with(copy -> copy.percentile = OptionalDouble.of(value));
    }

    /** Sets the threshold z by hand, in the units of the costs. */
    public OutlierDetection withThreshold(double value) {
        return with(copy -> copy.threshold = OptionalDouble.of(Checks.positive("the threshold", value)));
    }

    /** Sets the seed of the clean points' random split. */
    public OutlierDetection withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** See {@link RobustTransport#withBeta}. */
    public OutlierDetection withBeta(double value) {
        Checks.beta(value);
        return tuned(problem -> problem.withBeta(value));
    }

    /** See {@link RobustTransport#withEpsilon}. */
    public OutlierDetection withEpsilon(double value) {
        Checks.positive("epsilon", value);
        return tuned(problem -> problem.withEpsilon(value));
    }

    /** See {@link RobustTransport#withIterations}. */
    public OutlierDetection withIterations(long count) {
        Checks.iterations(count);
        return tuned(problem -> problem.withIterations(count));
    }

    private OutlierDetection tuned(UnaryOperator<RobustTransport> step) {
        return with(copy -> copy.tuning = problem -> step.apply(tuning.apply(problem)));
    }

    /** The clean points as sources and the suspects as targets. */
    public PointGeometry geometry() {
        return geometry;
    }

    /** The weights, with a total of 1 on each side. */
    public Margins margins() {
        return margins;
    }

    /** How points are flagged. */
    public Method method() {
        return method;
    }

    /** The percentile: the one set, or else the method's own. */
    public double percentile() {
        return percentile.orElse(method.percentile);
    }

    /** The threshold, if it was set by hand. */
    public OptionalDouble threshold() {
        return threshold;
    }

    /** The seed of the random split. */
    public long seed() {
        return seed;
    }

    /** The robust transport from the clean points to the suspects, at a threshold and with this problem's parameters. */
    public RobustTransport transport(double z) {
        return tuning.apply(RobustTransport.of(geometry, z).withMargins(margins));
    }

    @Override
    public Outliers unanswered(Outcome outcome) {
        return new Outliers(null, Double.NaN, null, outcome);
    }

    /** For solvers: a result with a verdict on each suspect, and the plan behind it if the method has one. */
    public Outliers answered(List<Outliers.Verdict> verdicts, double z, @Nullable Plan plan, Outcome outcome) {
        return new Outliers(List.copyOf(verdicts), z, plan, outcome);
    }

    private OutlierDetection with(Consumer<OutlierDetection> change) {
        OutlierDetection copy = new OutlierDetection(geometry);
        copy.margins = margins;
        copy.method = method;
        copy.percentile = percentile;
        copy.threshold = threshold;
        copy.tuning = tuning;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    /** The rules for flagging a point. */
    public enum Method {
        /** {@link RobustTransport} sends it no mass. By default at the 95th percentile. */
        BETA(95),
        /** The baseline: its nearest clean point costs z or more. By default at the 95th percentile. */
        NEAREST(95),
        /** ROBOT (Mukherjee and others): exact transport at costs cut off at z serves it mostly at z. At the 99th. */
        ROBOT(99),
        /** Its score is above 1, that is, above that percentile of the clean points' own. By default the 90th. */
        LOCAL(90);

        private final double percentile;

        Method(double percentile) {
            this.percentile = percentile;
        }
    }
}
