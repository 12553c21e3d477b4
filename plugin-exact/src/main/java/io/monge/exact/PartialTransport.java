package io.monge.exact;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The cheapest way to move a given mass, taking no more from a source, and giving no more to a target, than its weight.
 * The totals of the weights may differ. It takes bounds on entries, and no regularizer.
 *
 * <p>The certificate's marginal error is the excess over the weights plus the error in the mass, over that mass.
 * Immutable: each method returns a new problem.
 */
public final class PartialTransport implements Problem<TransportResult> {
    private final Geometry geometry;
    private final Margins margins;
    private final double mass;
    private final List<ConvexSet> constraints;

    private PartialTransport(Geometry geometry, Margins margins, double mass, List<ConvexSet> constraints) {
        this.geometry = geometry;
        this.margins = margins;
        this.mass = mass;
        this.constraints = constraints;
    }

    /** The problem of moving a mass, in the units of the weights, that is at most the smaller of their totals. */
    public static PartialTransport of(Geometry geometry, Margins margins, double mass) {
        margins.requireShape(geometry.rows(), geometry.columns());
        double most = Math.min(margins.sourceTotal(), margins.targetTotal());
        if (!(mass > 0 && mass <= most * (1 + 1e-9))) {
            throw new InvalidInputException(
                    "a mass of " + Messages.number(mass) + " cannot be moved; give one above 0 and at most "
                            + Messages.number(most) + ", the smaller total of the weights");
        }
        return new PartialTransport(geometry, margins, Math.min(mass, most), List.of());
    }

    /** Adds constraints to those already there. */
    public PartialTransport subjectTo(Constraint... more) {
        Stream<ConvexSet> added = Arrays.stream(more).map(constraint -> constraint.on(geometry));
        return new PartialTransport(
                geometry,
                margins,
                mass,
                Stream.concat(constraints.stream(), added).toList());
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** The limits on the row and column sums. */
    public Margins margins() {
        return margins;
    }

    /** The mass to move. */
    public double mass() {
        return mass;
    }

    /** The constraints. */
    public List<ConvexSet> constraints() {
        return constraints;
    }

    /** The gradients of the least cost, at a fixed mass to move, given this problem's result. */
    public Gradients gradients(TransportResult result) {
        margins.requireShape(result.plan().rows(), result.plan().columns());
        return new PartialGradients(result);
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(geometry, outcome);
    }
}
