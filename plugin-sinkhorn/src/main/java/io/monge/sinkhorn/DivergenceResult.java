package io.monge.sinkhorn;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Sinkhorn divergence and its gradients. In the certificate the objective is the divergence, and the gap and the
 * marginal error are the worst of the three problems'. A difference of optima has no lower bound, so that is NaN.
 */
public final class DivergenceResult implements Result, Gradients {
    private final @Nullable List<TransportResult> parts;
    private final @Nullable Cross cross;
    private final Outcome outcome;

    private DivergenceResult(@Nullable List<TransportResult> parts, @Nullable Cross cross, Outcome outcome) {
        this.parts = parts;
        this.cross = cross;
        this.outcome = outcome;
    }

    /** For solvers: the result made of the answers to (a, b), (a, a) and (b, b). */
    public static DivergenceResult of(SinkhornDivergence problem, List<TransportResult> parts, Outcome outcome) {
        Transport transport = problem.transport();
        List<TransportResult> kept = List.copyOf(parts);
        Gradients between = transport.gradients(kept.get(0));
        return new DivergenceResult(
                kept,
                new Cross(
                        between,
                        ofSources ->
                                DivergenceWeights.gradient(transport, between, ofSources, kept.get(ofSources ? 1 : 2))),
                outcome);
    }

    /** For solvers: likewise for the unbalanced divergence. */
    public static DivergenceResult ofUnbalanced(
            UnbalancedDivergence problem, List<TransportResult> parts, Outcome outcome) {
        List<TransportResult> kept = List.copyOf(parts);
        return new DivergenceResult(
                kept,
                new Cross(
                        problem.parts().get(0).gradients(kept.get(0)),
                        ofSources -> problem.weightGradient(kept, ofSources)),
                outcome);
    }

    /** The result made of those answers, or of none. Without the problem, its weights' gradients go unchecked. */
    public static DivergenceResult of(List<TransportResult> parts, Outcome outcome) {
        return new DivergenceResult(parts.isEmpty() ? null : List.copyOf(parts), null, outcome);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /**
     * The divergence. A value below zero by no more than its error is returned as zero. One that is truly below, as
     * under a cost such as {@code |x - y|^3}, comes with a warning.
     */
    public double value() {
        outcome.require(parts);
        return certificate().objective();
    }

    /** The entropic transport between the two measures. */
    public TransportResult transport() {
        return part(0);
    }

    /** The gradient in the source weights, up to a constant if it is balanced. It is finite at a weight of zero too. */
    @Override
    public double[] sourceWeightGradient() {
        return cross == null ? debiased(part(0).potentials().row(), part(1).potentials()) : cross.inWeights.apply(true);
    }

    /** The gradient in the target weights, likewise. */
    @Override
    public double[] targetWeightGradient() {
        return cross == null
                ? debiased(part(0).potentials().column(), part(2).potentials())
                : cross.inWeights.apply(false);
    }

    @Override
    public List<String> weightGradientWarnings() {
        return cross == null
                ? List.of("the gradients in the weights were not checked")
                : cross.gradients.weightGradientWarnings();
    }

    @Override
    public List<String> pointGradientWarnings() {
        return List.of();
    }

    /** The gradient in each source point. */
    @Override
    public double[][] sourceGradient() {
        return debiased(part(0).sourceGradient(), part(1));
    }

    /** The gradient in each target point. */
    @Override
    public double[][] targetGradient() {
        return debiased(part(0).targetGradient(), part(2));
    }

    private TransportResult part(int index) {
        return outcome.require(parts).get(index);
    }

    private static double[] debiased(double[] cross, Potentials own) {
        return lessMean(cross, own.row(), own.column());
    }

    private static double[][] debiased(double[][] cross, TransportResult own) {
        double[][] asSource = own.sourceGradient();
        double[][] asTarget = own.targetGradient();
        Arrays.setAll(cross, i -> lessMean(cross[i], asSource[i], asTarget[i]));
        return cross;
    }

    private static double[] lessMean(double[] values, double[] first, double[] second) {
        Arrays.setAll(values, k -> values[k] - (first[k] + second[k]) / 2);
        return values;
    }

    /** The gradients between the two measures, and the divergence's own in the sources' weights, or else the targets'. */
    private record Cross(Gradients gradients, Function<Boolean, double[]> inWeights) {}
}
