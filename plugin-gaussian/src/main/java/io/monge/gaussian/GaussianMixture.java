package io.monge.gaussian;

import io.monge.api.InvalidInputException;
import io.monge.api.transport.Margins;
import java.util.List;

/** Normal laws of one dimension, each with a weight. Immutable. */
public final class GaussianMixture {
    private final List<Gaussian> components;
    private final double[] weights;

    private GaussianMixture(List<Gaussian> components, double[] weights) {
        this.components = components;
        this.weights = weights;
    }

    /** The laws with these weights, which are scaled to a total of 1. Without any, they count equally. */
    public static GaussianMixture of(List<Gaussian> components, double... weights) {
        List<Gaussian> laws = Gaussian.inOneSpace(components);
        if (weights.length > 0 && weights.length != laws.size()) {
            throw new InvalidInputException(
                    "there are " + weights.length + " weights for " + laws.size() + " laws; give one for each");
        }
        return new GaussianMixture(
                laws,
                (weights.length == 0
                                ? Margins.uniform(laws.size(), 1)
                                : Margins.ofSource(weights, 1).normalized())
                        .source());
    }

    /** The laws. */
    public List<Gaussian> components() {
        return components;
    }

    /** A copy of their weights. */
    public double[] weights() {
        return weights.clone();
    }
}
