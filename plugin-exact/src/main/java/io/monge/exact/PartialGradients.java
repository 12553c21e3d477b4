package io.monge.exact;

import io.monge.api.transport.Gradients;
import io.monge.api.transport.TransportResult;
import java.util.List;

/** The gradients of partial transport. The weights are limits, and the potentials are their prices. */
record PartialGradients(TransportResult result) implements Gradients {
    @Override
    public double[] sourceWeightGradient() {
        return result.potentials().row();
    }

    @Override
    public double[] targetWeightGradient() {
        return result.potentials().column();
    }

    @Override
    public double[][] sourceGradient() {
        return result.sourceGradient();
    }

    @Override
    public double[][] targetGradient() {
        return result.targetGradient();
    }

    @Override
    public List<String> weightGradientWarnings() {
        return List.of();
    }

    @Override
    public List<String> pointGradientWarnings() {
        return List.of();
    }
}
