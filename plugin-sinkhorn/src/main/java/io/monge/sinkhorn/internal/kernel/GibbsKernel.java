package io.monge.sinkhorn.internal.kernel;

/** The matrix {@code exp(-C / epsilon)}, in a form that can do one Sinkhorn iteration. */
public interface GibbsKernel {
    /**
     * Scales each row as the rule says, and returns the column sums that result. Levels are potentials over epsilon.
     *
     * @param rowLevels receives each row's level
     */
    double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels);

    /**
     * For columns so far from every row that their sums underflowed, sets {@code logSums} to the logarithm of the sum at
     * level zero, or of its largest term.
     */
    void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums);

    /** The marginal error that rounding keeps this kernel from going below. */
    double errorFloor();

    /** About how many sweeps a finish by Newton's method would cost. */
    int newtonCost();
}
