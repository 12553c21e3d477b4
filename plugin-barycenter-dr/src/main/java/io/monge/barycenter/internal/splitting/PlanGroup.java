package io.monge.barycenter.internal.splitting;

import io.monge.api.driver.SplittingState;

/** Measures that take a step together. Nothing larger than the support goes in or out, and all figures add up across groups. */
public interface PlanGroup {
    /** The sum of the iterates' row sums, each over its number of bins. */
    double[] weightedRowSums();

    /** Steps every plan towards the averaged marginal, and returns the squared residual. */
    double advance(double[] barycenter, double step, double anchorWeight);

    /** How far the plans and their multipliers have come since the last restart. */
    SplittingState.Movement movement();

    /** Anchors every plan where it is, with a new step size. */
    void restart(double step);
}
