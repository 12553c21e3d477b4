package io.monge.sinkhorn;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Sinkhorn divergence and its gradients. In the certificate the objective is the divergence, and the gap and the
 * marginal error are the worst of the three problems'. A difference of optima has no lower bound, so that is NaN.
 */
public final class DivergenceResult implements Result {
    private final @Nullable List<TransportResult> parts;
    private final Outcome outcome;

    private DivergenceResult(@Nullable List<TransportResult> parts, Outcome outcome) {
        this.parts = parts;
        this.outcome = outcome;
    }

    /** For solvers: the result made of the answers to (a, b), (a, a) and (b, b), or of none. */
    public static DivergenceResult of(List<TransportResult> parts, Outcome outcome) {
        return new DivergenceResult(parts.isEmpty() ? null : List.copyOf(parts), outcome);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The divergence. */
    public double value() {
        outcome.require(parts);
        return certificate().objective();
    }

    /** The entropic transport between the two measures. */
    public TransportResult transport() {
        return part(0);
    }

    /** The gradient in the source weights, up to a constant; NaN for a point without weight. */
    public double[] sourceWeightGradient() {
        return debiased(part(0).potentials().row(), part(1).potentials());
    }

    /** The gradient in the target weights, likewise. */
    public double[] targetWeightGradient() {
        return debiased(part(0).potentials().column(), part(2).potentials());
    }

    /** The gradient in each source point. */
    public double[][] sourceGradient() {
        return debiased(part(0).sourceGradient(), part(1));
    }

    /** The gradient in each target point. */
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
}
