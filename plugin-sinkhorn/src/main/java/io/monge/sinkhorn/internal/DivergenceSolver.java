package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.SinkhornDivergence;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The Sinkhorn divergence, as three transport problems. */
final class DivergenceSolver implements Solver<SinkhornDivergence, DivergenceResult> {
    @Override
    public String name() {
        return "sinkhorn-divergence";
    }

    @Override
    public Class<SinkhornDivergence> problemType() {
        return SinkhornDivergence.class;
    }

    @Override
    public Support supports(SinkhornDivergence problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public DivergenceResult solve(SinkhornDivergence problem, SolverContext context) {
        Transport cross = problem.transport();
        PointGeometry points = cross.geometry().points().orElseThrow();
        List<TransportResult> parts = Stream.of(
                        cross,
                        within(cross, points.sources(), cross.margins().source()),
                        within(cross, points.targets(), cross.margins().target()))
                .map(part -> context.solve(part, SolveOptions.defaults()))
                .toList();
        if (!parts.stream().allMatch(TransportResult::hasPlan)) {
            return problem.unanswered(context.conclude(Certificate.NONE));
        }
        return DivergenceResult.of(
                problem,
                parts,
                judge(parts, 0, cross.regularization().orElseThrow().epsilon(), points.metric(), context));
    }

    /** The verdict on the divergence, from the answers to (a, b), (a, a) and (b, b) and a term to add. */
    static Outcome judge(
            List<TransportResult> parts, double extra, double epsilon, Metric metric, SolverContext context) {
        List<Certificate> all = parts.stream().map(Result::certificate).toList();
        // The dual values err by the square of the marginal error, and the primal ones by its first power.
        double value = debiased(all, Certificate::lowerBound) + extra;
        double size = Math.max(
                worst(all, part -> Math.abs(part.lowerBound())),
                epsilon * all.get(0).mass());
        boolean negative = value < -2 * size * Math.max(context.tolerance(), worst(all, Certificate::error));
        Certificate certificate = new Certificate(
                debiased(all, Certificate::cost),
                negative ? value : Math.max(0, value),
                Double.NaN,
                worst(all, Certificate::gap),
                worst(all, Certificate::marginalError),
                0,
                all.get(0).mass());
        // The difference has no bound of its own, but each of its three terms is optimal by one.
        Outcome outcome = context.conclude(certificate).withClaim(Claim.OPTIMAL);
        return negative
                ? outcome.withWarning("the divergence is below zero, which the metric " + metric
                        + " allows, so it is no squared distance; sqeuclidean, euclidean and cityblock rule that out")
                : outcome;
    }

    private static Transport within(Transport cross, PointCloud cloud, double[] weights) {
        Geometry geometry = cross.geometry() instanceof PointGeometry points
                ? Geometry.between(cloud, cloud, points.metric())
                : cross.geometry();
        return Transport.over(geometry)
                .withWeights(weights, weights)
                .regularizedBy(cross.regularization().orElseThrow());
    }

    private static double debiased(List<Certificate> parts, ToDoubleFunction<Certificate> figure) {
        return figure.applyAsDouble(parts.get(0))
                - (figure.applyAsDouble(parts.get(1)) + figure.applyAsDouble(parts.get(2))) / 2;
    }

    private static double worst(List<Certificate> parts, ToDoubleFunction<Certificate> figure) {
        return parts.stream().mapToDouble(figure).max().orElseThrow();
    }
}
