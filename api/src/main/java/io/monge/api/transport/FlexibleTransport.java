package io.monge.api.transport;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularization;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Transport in which the amounts at the sources and targets are not fixed: each side has a {@link MarginRule}, which
 * gives ranges or a penalty. It takes any regularizer or none, bounds on entries and linear conditions. A result's
 * potentials say what one more unit at a limit would change the objective by. Immutable; it needs API revision 4.
 */
public final class FlexibleTransport implements Problem<TransportResult> {
    private final Geometry geometry;
    private final MarginRule sources;
    private final MarginRule targets;
    private final OptionalDouble total;
    private final @Nullable Regularization regularization;
    private final List<ConvexSet> constraints;

    private FlexibleTransport(
            Geometry geometry,
            MarginRule sources,
            MarginRule targets,
            OptionalDouble total,
            @Nullable Regularization regularization,
            List<ConvexSet> constraints) {
        this.geometry = geometry;
        this.sources = sources;
        this.targets = targets;
        this.total = total;
        this.regularization = regularization;
        this.constraints = constraints;
    }

    /** The exact problem with these rules. Infinite upper limits need the other side to have finite ranges. */
    public static FlexibleTransport of(Geometry geometry, MarginRule sources, MarginRule targets) {
        if (sources.size() != geometry.rows() || targets.size() != geometry.columns()) {
            throw new InvalidInputException("there are amounts for " + sources.size() + " sources and "
                    + targets.size() + " targets, but costs for " + geometry.rows() + " and " + geometry.columns()
                    + "; give one for each");
        }
        if ((!sources.isBounded() && !limits(targets)) || (!targets.isBounded() && !limits(sources))) {
            throw new InvalidInputException(
                    "nothing limits how much may move; give every source, or every target, a finite upper limit");
        }
        return new FlexibleTransport(geometry, sources, targets, OptionalDouble.empty(), null, List.of());
    }

    private static boolean limits(MarginRule rule) {
        return rule.kind() == MarginRule.Kind.RANGE && rule.isBounded();
    }

    /** Moves exactly this much in all. */
    public FlexibleTransport withTotal(double mass) {
        if (!(mass > 0 && Double.isFinite(mass))) {
            throw new InvalidInputException(
                    "the mass to move is " + Messages.number(mass) + "; give a finite number above 0");
        }
        return new FlexibleTransport(geometry, sources, targets, OptionalDouble.of(mass), regularization, constraints);
    }

    /** Sets the regularizer and its strength. */
    public FlexibleTransport regularizedBy(Regularization term) {
        return new FlexibleTransport(geometry, sources, targets, total, term, constraints);
    }

    /** Adds constraints to those already there. */
    public FlexibleTransport subjectTo(Constraint... more) {
        List<ConvexSet> all = new ArrayList<>(constraints);
        for (Constraint constraint : more) {
            all.add(constraint.on(geometry));
        }
        return new FlexibleTransport(geometry, sources, targets, total, regularization, List.copyOf(all));
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** What the sources may send. */
    public MarginRule sources() {
        return sources;
    }

    /** What the targets may receive. */
    public MarginRule targets() {
        return targets;
    }

    /** The mass to move, if that is fixed. */
    public OptionalDouble total() {
        return total;
    }

    /** The regularizer and its strength; empty for exact transport. */
    public Optional<Regularization> regularization() {
        return Optional.ofNullable(regularization);
    }

    /** The constraints beyond the rules and non-negativity. */
    public List<ConvexSet> constraints() {
        return constraints;
    }

    /** As {@link Transport#shadowPrices}. */
    public List<ShadowPrice> shadowPrices(TransportResult result) {
        return new ShadowPrices(geometry, regularization, constraints, result, total.isEmpty()).all();
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(geometry, outcome);
    }
}
