package io.monge.sinkhorn;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A measure of difference between two weighted clouds whose totals may differ, and which a few far points cannot dominate:
 * {@code OT(a, b) - OT(a, a) / 2 - OT(b, b) / 2 + epsilon (total a - total b)^2 / 2}, where OT is the best objective of
 * {@link UnbalancedTransport#relativeToWeights}. It is zero between equal measures (Séjourné, Feydy, Vialard, Trouvé and
 * Peyré, "Sinkhorn divergences for unbalanced optimal transport", 2019). Immutable.
 */
public final class UnbalancedDivergence implements Problem<DivergenceResult> {
    private final List<UnbalancedTransport> parts;
    private final Margins margins;
    private final double epsilon;

    private UnbalancedDivergence(List<UnbalancedTransport> parts, Margins margins, double epsilon) {
        this.parts = parts;
        this.margins = margins;
        this.epsilon = epsilon;
    }

    /** The divergence over points or a grid. Epsilon and the penalty, which is finite, are in the units of the costs. */
    public static UnbalancedDivergence of(Geometry geometry, Margins margins, double epsilon, double penalty) {
        PointGeometry points = geometry.points()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the Sinkhorn divergence also needs the costs within each side; give points, not a cost matrix"));
        BiFunction<Geometry, Margins, UnbalancedTransport> part =
                (costs, weights) -> UnbalancedTransport.of(costs, weights, Entropy.of(epsilon), penalty)
                        .relativeToWeights();
        Function<PointCloud, Geometry> within =
                cloud -> geometry instanceof PointGeometry ? Geometry.between(cloud, cloud, points.metric()) : geometry;
        return new UnbalancedDivergence(
                List.of(
                        part.apply(geometry, margins),
                        part.apply(within.apply(points.sources()), Margins.of(margins.source(), margins.source())),
                        part.apply(within.apply(points.targets()), Margins.of(margins.target(), margins.target()))),
                margins,
                epsilon);
    }

    /** The problems (a, b), (a, a) and (b, b). */
    public List<UnbalancedTransport> parts() {
        return parts;
    }

    /** The term for the difference of the totals. */
    public double massTerm() {
        return epsilon * Math.pow(margins.sourceTotal() - margins.targetTotal(), 2) / 2;
    }

    double[] weightGradient(List<TransportResult> results, boolean ofSources) {
        int side = ofSources ? 1 : 2;
        Gradients cross = parts.get(0).gradients(results.get(0));
        Gradients own = parts.get(side).gradients(results.get(side));
        double[] slopes = ofSources ? cross.sourceWeightGradient() : cross.targetWeightGradient();
        double[] asSource = own.sourceWeightGradient();
        double[] asTarget = own.targetWeightGradient();
        double ofMass = (ofSources ? epsilon : -epsilon) * (margins.sourceTotal() - margins.targetTotal());
        Arrays.setAll(slopes, k -> slopes[k] - (asSource[k] + asTarget[k]) / 2 + ofMass);
        return slopes;
    }

    @Override
    public DivergenceResult unanswered(Outcome outcome) {
        return DivergenceResult.of(List.of(), outcome);
    }
}
