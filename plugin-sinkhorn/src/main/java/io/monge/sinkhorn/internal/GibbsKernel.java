package io.monge.sinkhorn.internal;

/** The matrix {@code exp(-C / epsilon)}, in a form that can do one Sinkhorn iteration. */
interface GibbsKernel {
    /**
     * Scales each row as the rule says, and returns the column sums that result. Levels are potentials over epsilon.
     *
     * @param rowLevels receives each row's level
     */
    double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels);

    /** The marginal error that rounding keeps this kernel from going below. */
    double errorFloor();

    /** About how many sweeps a finish by Newton's method would cost. */
    int newtonCost();
}
