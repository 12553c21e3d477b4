package io.monge.api.transport;

import java.util.List;

/**
 * How a problem's best objective changes with its weights and its points. Each gradient is computed when it is asked
 * for, on the calling thread. Where the objective has a kink, a gradient is one of its subgradients.
 */
public interface Gradients {
    /**
     * The gradient in the source weights. Where both margins are exact their totals must stay equal, so it is known up
     * to a constant, which the targets' gradient has with the other sign. At a weight of zero it is the slope upwards.
     */
    double[] sourceWeightGradient();

    /** The gradient in the target weights, likewise. */
    double[] targetWeightGradient();

    /** The gradient in each source point. It needs a geometry of points, and a metric that has a gradient. */
    double[][] sourceGradient();

    /** The gradient in each target point, likewise. */
    double[][] targetGradient();

    /** Why the gradients in the weights may be less accurate than the objective, or not unique. Usually empty. */
    List<String> weightGradientWarnings();

    /** The same for the gradients in the points. */
    List<String> pointGradientWarnings();
}
