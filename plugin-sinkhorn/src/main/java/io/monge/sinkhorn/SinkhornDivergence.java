package io.monge.sinkhorn;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import java.util.List;

/**
 * The debiased entropic cost {@code OT(a, b) - OT(a, a) / 2 - OT(b, b) / 2} of Feydy and others, where OT is the best
 * objective, entropy included. It is zero between equal measures, and smooth in the weights and points.
 */
public final class SinkhornDivergence implements Problem<DivergenceResult> {
    private final Transport transport;

    private SinkhornDivergence(Transport transport) {
        this.transport = transport;
    }

    /** The divergence between two clouds with uniform weights, at squared Euclidean cost. */
    public static SinkhornDivergence between(PointCloud sources, PointCloud targets, double epsilon) {
        return of(Transport.between(sources, targets), epsilon);
    }

    /** The divergence between a problem's two measures. It has points or a grid, and no regularizer or constraints. */
    public static SinkhornDivergence of(Transport problem, double epsilon) {
        if (problem.geometry().points().isEmpty()) {
            throw new InvalidInputException(
                    "the Sinkhorn divergence also needs the costs within each side; give points, not a cost matrix");
        } else if (problem.regularization().isPresent()
                || !problem.constraints().isEmpty()) {
            throw new InvalidInputException(
                    "the Sinkhorn divergence takes no constraints and no regularizer but entropy; remove them");
        }
        return new SinkhornDivergence(problem.regularizedBy(Entropy.of(epsilon)));
    }

    /** The entropic problem between the two measures. */
    public Transport transport() {
        return transport;
    }

    @Override
    public DivergenceResult unanswered(Outcome outcome) {
        return DivergenceResult.of(List.of(), outcome);
    }
}
