package io.monge.exact;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.transport.TransportResult;

/**
 * A Wasserstein distance.
 *
 * @param transport the optimal transport, whose certificate is this result's. Its cost and gradients are those of the
 *     distance's p-th power, times the total weight
 * @param order the order p
 */
public record WassersteinResult(TransportResult transport, double order) implements Result {
    /** The distance, in the units of the ground metric. */
    public double distance() {
        return Double.isInfinite(order)
                ? transport.cost()
                : Math.pow(transport.cost() / certificate().mass(), 1 / order);
    }

    @Override
    public Outcome outcome() {
        return transport.outcome();
    }
}
