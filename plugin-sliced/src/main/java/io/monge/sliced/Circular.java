package io.monge.sliced;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;

/** The Wasserstein distance between positions on a circle, such as hours of the day or compass bearings. Immutable. */
public final class Circular implements Problem<Circular.Distance> {
    private final PointCloud source;
    private final PointCloud target;
    private final double period;
    private final Margins margins;
    private final double order;

    private Circular(PointCloud source, PointCloud target, double period, Margins margins, double order) {
        this.source = source;
        this.target = target;
        this.period = period;
        this.margins = margins;
        this.order = order;
    }

    /** The distance of order 2 between equally weighted positions that repeat after the period, such as 24 or 360. */
    public static Circular between(double[] source, double[] target, double period) {
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InvalidInputException("the period must be positive and finite, not " + Messages.number(period));
        }
        return new Circular(
                PointCloud.onLine(source),
                PointCloud.onLine(target),
                period,
                Margins.uniform(source.length, target.length),
                2);
    }

    /** With a weight for each position. Each side is scaled to a total of 1. */
    public Circular withMargins(Margins weights) {
        return new Circular(
                source,
                target,
                period,
                weights.requireShape(source.size(), target.size()).normalized(),
                order);
    }

    /** With another p, of at least 1. */
    public Circular withOrder(double p) {
        return new Circular(source, target, period, margins, Sliced.requireOrder(p));
    }

    /** The first positions. */
    public PointCloud source() {
        return source;
    }

    /** The second positions. */
    public PointCloud target() {
        return target;
    }

    /** The circle's length. */
    public double period() {
        return period;
    }

    /** The weights, with a total of 1 on each side. */
    public Margins margins() {
        return margins;
    }

    /** The exponent p. */
    public double order() {
        return order;
    }

    @Override
    public Distance unanswered(Outcome outcome) {
        return new Distance(outcome);
    }

    /**
     * The answer.
     *
     * @param outcome how the run ended
     */
    public record Distance(Outcome outcome) implements Result {
        /** The distance along the circle, in the positions' units; NaN if the run was stopped. */
        public double distance() {
            return certificate().objective();
        }
    }
}
