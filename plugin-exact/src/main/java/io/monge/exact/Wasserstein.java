package io.monge.exact;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;

/**
 * The p-Wasserstein distance between two weighted point clouds: the p-th root of the least mean of {@code d(x, y)^p},
 * where the ground metric d is Euclidean unless another is given.
 *
 * <p>For an infinite p it is the bottleneck distance: the longest move of the plan whose longest move is shortest. That is
 * then the certificate's cost, and the potentials are zero. It takes a bit for each pair, and may overlook points that
 * together hold under a billionth of the mass.
 */
public final class Wasserstein implements Problem<WassersteinResult> {
    private final Transport transport;
    private final Metric ground;
    private final double order;

    private Wasserstein(Transport transport, Metric ground, double order) {
        this.transport = transport;
        this.ground = ground;
        this.order = order;
    }

    /** The distance of order p, which is at least 1, between clouds with uniform weights. */
    public static Wasserstein between(PointCloud sources, PointCloud targets, double order) {
        return between(sources, targets, Metric.euclidean(), order);
    }

    /** The distance over a ground metric, whose costs are not negative, and in whose units it is. */
    public static Wasserstein between(PointCloud sources, PointCloud targets, Metric ground, double order) {
        if (!(order >= 1)) {
            throw new InvalidInputException(
                    "the order is " + Messages.number(order) + "; give a p of at least 1, or inf");
        }
        return new Wasserstein(
                Transport.between(sources, targets, RaisedMetric.of(ground, Double.isFinite(order) ? order : 1)),
                ground,
                order);
    }

    /** Sets the weights, whose totals agree. The distance is between the probability measures that they describe. */
    public Wasserstein withMargins(Margins margins) {
        return new Wasserstein(transport.withMargins(margins), ground, order);
    }

    /**
     * The transport problem that defines the distance. Its cost, and so each of its gradients, is of the distance's p-th
     * power times the total weight. For an infinite p it only holds the points, the weights and the ground costs.
     */
    public Transport transport() {
        return transport;
    }

    /** The ground metric d. */
    public Metric ground() {
        return ground;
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
