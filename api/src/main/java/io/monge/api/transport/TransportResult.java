package io.monge.api.transport;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plan, its potentials, and the certificate that judges them. Where there is no plan (see {@link #hasPlan()}), the
 * accessors that need one throw {@link IllegalStateException} with the reason.
 */
public final class TransportResult implements Result {
    private final Geometry geometry;
    private final @Nullable Plan plan;
    private final @Nullable Potentials potentials;
    private final Outcome outcome;
    private final IdentityHashMap<ConvexSet, double[]> multipliers = new IdentityHashMap<>(2);

    private TransportResult(Geometry geometry, @Nullable Plan plan, @Nullable Potentials potentials, Outcome outcome) {
        this.geometry = geometry;
        this.plan = plan;
        this.potentials = potentials;
        this.outcome = outcome;
    }

    /** A result with a plan. Solvers of {@link Transport} get theirs from their context, which certifies it. */
    public static TransportResult of(Geometry geometry, Plan plan, Potentials potentials, Outcome outcome) {
        return new TransportResult(geometry, plan, potentials, outcome);
    }

    /** A result without a plan. */
    public static TransportResult unanswered(Geometry geometry, Outcome outcome) {
        return new TransportResult(geometry, null, null, outcome);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is a plan: always when solved, never when infeasible, and usually when stopped. */
    public boolean hasPlan() {
        return plan != null;
    }

    /** The plan. It stays usable after the engine is closed. */
    public Plan plan() {
        return outcome.require(plan);
    }

    /** The dual variables of the margins. */
    public Potentials potentials() {
        return outcome.require(potentials);
    }

    /**
     * For solvers: this result with a constraint's multipliers, from which its shadow prices follow. A linear set has one
     * for each condition: the objective's slope in the limit. Any other set but bounds has one: a ball's is the slope in its
     * radius, and otherwise it is the slope in how far each entry may stray from the set. It needs API revision 4.
     */
    public TransportResult withMultipliers(ConvexSet set, double... values) {
        TransportResult copy = withOutcome(outcome);
        copy.multipliers.put(set, values.clone());
        return copy;
    }

    /** For solvers: this result with another verdict. It needs API revision 4. */
    public TransportResult withOutcome(Outcome verdict) {
        TransportResult copy = new TransportResult(geometry, plan, potentials, verdict);
        copy.multipliers.putAll(multipliers);
        return copy;
    }

    Optional<double[]> multipliers(ConvexSet set) {
        return Optional.ofNullable(multipliers.get(set));
    }

    /** The plan's transport cost {@code <C, P>}, without the regularizer. */
    public double cost() {
        outcome.require(plan);
        return certificate().cost();
    }

    /**
     * For each source, the {@linkplain Metric#lift metric's mean} of the target points that its mass goes to. It is NaN
     * for a source that sends nothing, or whose targets have no mean. It needs a geometry of points.
     */
    public double[][] barycentricMap() {
        Metric metric = points().metric();
        double[][] lifted = points().targets().coordinates().toArray();
        Arrays.setAll(lifted, j -> metric.lift(lifted[j]));
        double[][] means = plan().barycentricMap(PointCloud.of(lifted));
        double[] none = new double[points().targets().dimension()];
        Arrays.fill(none, Double.NaN);
        Arrays.setAll(means, i -> Double.isNaN(means[i][0]) ? none.clone() : metric.meanOf(means[i]));
        return means;
    }

    /**
     * The gradient of the best objective in each source point, {@code sum_j P_ij grad c(x_i, y_j)}. It holds for
     * constraints that do not themselves depend on the points; for a martingale, use {@link Transport#gradients}.
     */
    public double[][] sourceGradient() {
        return pointGradient(true);
    }

    /** As {@link #sourceGradient()}, in each target point. */
    public double[][] targetGradient() {
        return pointGradient(false);
    }

    private double[][] pointGradient(boolean ofSources) {
        PointGeometry points = points();
        double[][] x = points.sources().coordinates().toArray();
        double[][] y = points.targets().coordinates().toArray();
        double[] term = new double[points.sources().dimension()];
        double[][] gradient = new double[ofSources ? x.length : y.length][term.length];
        plan().forEachEntry((i, j, mass) -> {
            if (ofSources) {
                points.metric().gradient(x[i], y[j], term);
            } else {
                gradientInTarget(points.metric(), x[i], y[j], term);
            }
            double[] sum = gradient[ofSources ? i : j];
            for (int k = 0; k < term.length; k++) {
                sum[k] += mass * term[k];
            }
        });
        return gradient;
    }

    /** A metric gives only its gradient in the first point, so one that is not symmetric takes central differences. */
    private static void gradientInTarget(Metric metric, double[] from, double[] to, double[] out) {
        metric.gradient(to, from, out);
        if (metric instanceof RadialMetric || isSymmetricAt(metric, from, to, out)) {
            return;
        }
        double distance = 0;
        for (int k = 0; k < to.length; k++) {
            distance = Math.max(distance, Math.abs(to[k] - from[k]));
        }
        double[] moved = to.clone();
        for (int k = 0; k < to.length; k++) {
            double step = Math.max(1e-6 * (distance > 0 ? distance : 1), 16 * Math.ulp(to[k]));
            moved[k] = to[k] + step;
            double above = metric.cost(from, moved);
            moved[k] = to[k] - step;
            out[k] = (above - metric.cost(from, moved)) / ((to[k] + step) - moved[k]);
            moved[k] = to[k];
        }
    }

    /** Swapping two equal points shows nothing, so there a slope is taken as the sign of asymmetry. */
    private static boolean isSymmetricAt(Metric metric, double[] from, double[] to, double[] gradient) {
        if (Arrays.equals(from, to)) {
            return Arrays.stream(gradient).allMatch(slope -> slope == 0);
        }
        double cost = metric.cost(from, to);
        return Math.abs(cost - metric.cost(to, from)) <= 1e-12 * Math.abs(cost);
    }

    private PointGeometry points() {
        return geometry.points()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "this needs points, but the costs were given as a matrix; state the problem between two point clouds"));
    }

    @Override
    public String toString() {
        return outcome + (hasPlan() ? ", cost " + Messages.number(cost()) : "");
    }
}
