package io.monge.api.transport;

import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimise {@code <C, P> + epsilon * sum phi(P_ij)} over plans {@code P >= 0} that have the given row and column sums
 * and meet the constraints. Without a regularizer this is Kantorovich's linear program. Immutable: each method returns
 * a new problem.
 */
public final class Transport implements Problem<TransportResult> {
    private final Geometry geometry;
    private final Margins margins;
    private final @Nullable Regularization regularization;
    private final List<ConvexSet> constraints;

    private Transport(
            Geometry geometry, Margins margins, @Nullable Regularization regularization, List<ConvexSet> constraints) {
        this.geometry = geometry;
        this.margins = margins;
        this.regularization = regularization;
        this.constraints = constraints;
    }

    /** Exact transport over a geometry, with uniform weights of total 1. */
    public static Transport over(Geometry geometry) {
        return new Transport(geometry, Margins.uniform(geometry.rows(), geometry.columns()), null, List.of());
    }

    /** Exact transport between two clouds at squared Euclidean cost, with uniform weights of total 1. */
    public static Transport between(PointCloud sources, PointCloud targets) {
        return between(sources, targets, Metric.squaredEuclidean());
    }

    /** Exact transport between two clouds, with uniform weights of total 1. */
    public static Transport between(PointCloud sources, PointCloud targets, Metric metric) {
        return over(Geometry.between(sources, targets, metric));
    }

    /** Sets the weights. Totals that agree to 1e-6 are made equal, and others are refused. */
    public Transport withWeights(double[] source, double[] target) {
        return withMargins(Margins.of(source, target));
    }

    /** Sets the weights. Totals that agree to 1e-6 are made equal, and others are refused. */
    public Transport withMargins(Margins margins) {
        Margins balanced =
                margins.requireShape(geometry.rows(), geometry.columns()).balanced();
        return new Transport(geometry, balanced, regularization, constraints);
    }

    /** Sets the regularizer and its strength. */
    public Transport regularizedBy(Regularization regularization) {
        return new Transport(geometry, margins, regularization, constraints);
    }

    /** Adds constraints to those already there. */
    public Transport subjectTo(Constraint... more) {
        List<ConvexSet> all = new ArrayList<>(constraints);
        for (Constraint constraint : more) {
            all.add(constraint.on(geometry));
        }
        return new Transport(geometry, margins, regularization, List.copyOf(all));
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** The row and column sums, whose totals are equal. */
    public Margins margins() {
        return margins;
    }

    /** The regularizer and its strength; empty for exact transport. */
    public Optional<Regularization> regularization() {
        return Optional.ofNullable(regularization);
    }

    /** The constraints beyond the margins and non-negativity. */
    public List<ConvexSet> constraints() {
        return constraints;
    }

    /**
     * The gradients of the best objective in the weights and the points, given this problem's result. They allow for a
     * martingale constraint moving with the points, and hold every other constraint fixed.
     *
     * @throws IllegalStateException if the result has no plan
     */
    public Gradients gradients(TransportResult result) {
        return new TransportGradients(this, result);
    }

    /**
     * What each limit of each constraint costs, given this problem's result, and whether it binds. Where a solver has not
     * found the price of a set that is neither linear nor bounds, the set is left out. It needs API revision 4.
     *
     * @throws IllegalStateException if the result has no plan
     */
    public List<ShadowPrice> shadowPrices(TransportResult result) {
        return new ShadowPrices(geometry, regularization, constraints, result, true).all();
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(geometry, outcome);
    }
}
