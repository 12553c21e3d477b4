package io.monge.gaussian;

import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.transport.TransportResult;
import java.util.List;

/**
 * The cheapest way to move one mixture's components onto another's, where a pair costs its squared {@linkplain
 * GaussianTransport distance} (Delon and Desolneux, "A Wasserstein-type distance in the space of Gaussian mixture models",
 * 2020). The result's plan is between the components, and the square root of its cost is the distance between the mixtures,
 * which is at least their 2-Wasserstein distance.
 *
 * @param source the mixture to move
 * @param target the mixture to reach
 */
public record MixtureTransport(GaussianMixture source, GaussianMixture target) implements Problem<TransportResult> {
    /** Refuses mixtures of different dimensions. */
    public MixtureTransport {
        Gaussian.inOneSpace(
                List.of(source.components().get(0), target.components().get(0)));
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(
                Geometry.of(
                        new double[source.components().size()]
                                [target.components().size()]),
                outcome);
    }
}
