package io.monge.barycenter.internal;

/** Measures that take a step together. Nothing larger than the support goes in or out, and all figures add up across groups. */
public interface Group {
    /** The sum of the iterates' row sums, each over its number of bins. */
    double[] weightedRowSums();

    /** Steps every plan towards the averaged marginal, and returns the squared residual. */
    double advance(double[] barycenter, double step, double anchorWeight);

    /** The squared primal and dual movements since the last restart. */
    double[] movement();

    /** Anchors every plan where it is, with a new step size. */
    void restart(double step);
}
