package io.monge.sinkhorn.internal.near;

import io.monge.sinkhorn.internal.kernel.GibbsKernel;
import io.monge.sinkhorn.internal.kernel.LineRule;

/** A kernel between two sets of sites, with every vector listed by position, that is exact to a chosen accuracy. */
public interface NearKernel extends GibbsKernel {
    /** This kernel at another accuracy, or with another crew. */
    NearKernel with(double accuracy, Crew crew);

    /** Gives each row its best level, and measures the plan that results, with a proven bound on the error. */
    Measured measure(double epsilon, double[] columnLevels, LineRule rows);

    /** For each row, the means of some vectors over its columns, weighted as in the plan. */
    double[][] means(double epsilon, double[] columnLevels, double[][] vectors);

    /** Newton's method on all the pairs is beyond comparison with these sweeps. */
    @Override
    default int newtonCost() {
        return Integer.MAX_VALUE;
    }

    /**
     * A plan's row levels, sums and cost.
     *
     * @param error a bound on the L1 error of either side's sums, as a share of the mass
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Measured(double[] rowLevels, double[] rowSums, double[] columnSums, double cost, double error) {}
}
