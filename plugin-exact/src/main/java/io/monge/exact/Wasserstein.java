package io.monge.exact;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;

/** The p-Wasserstein distance between two weighted point clouds: the p-th root of the least mean of {@code |x - y|^p}. */
public final class Wasserstein implements Problem<WassersteinResult> {
    private final Transport transport;
    private final double order;

    private Wasserstein(Transport transport, double order) {
        this.transport = transport;
        this.order = order;
    }

    /** The distance of order p, which is at least 1, between clouds with uniform weights. */
    public static Wasserstein between(PointCloud sources, PointCloud targets, double order) {
        if (!(order >= 1 && Double.isFinite(order))) {
            throw new InvalidInputException(
                    "the order is " + Messages.number(order) + "; give a finite p of at least 1");
        }
        return new Wasserstein(Transport.between(sources, targets, Metric.power(order)), order);
    }

    /** Sets the weights, whose totals agree. The distance is between the probability measures that they describe. */
    public Wasserstein withMargins(Margins margins) {
        return new Wasserstein(transport.withMargins(margins), order);
    }

    /** The transport problem that defines the distance. */
    public Transport transport() {
        return transport;
    }

    /** The order p. */
    public double order() {
        return order;
    }

    @Override
    public WassersteinResult unanswered(Outcome outcome) {
        return new WassersteinResult(transport.unanswered(outcome), order);
    }
}
