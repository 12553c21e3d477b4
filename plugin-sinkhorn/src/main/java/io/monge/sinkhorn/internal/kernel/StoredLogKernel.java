package io.monge.sinkhorn.internal.kernel;

import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/** A {@link LogKernel} on costs stored by bin, in memory that its caller has reserved. */
final class StoredLogKernel implements LogKernel {
    /** A line shorter than this takes less time than looking at the clock. */
    private static final int LONG_LINE = 256;

    private final int size;
    private final int[] bins;
    private final double[][] costs;
    private final SolverContext context;
    private final Runnable checkpoint;

    StoredLogKernel(Geometry geometry, int[] bins, SolverContext context, Runnable checkpoint) {
        size = geometry.rows();
        this.bins = bins;
        this.context = context;
        this.checkpoint = checkpoint;
        costs = context.streamedCosts(geometry).columnsOf(bins, checkpoint);
    }

    private double[] exponents(int bin, double[] supportLevels, double binLevel, double epsilon, double[] out) {
        if (size >= LONG_LINE) {
            checkpoint.run();
        }
        double[] column = costs[bin];
        double inverse = 1 / epsilon;
        for (int r = 0; r < size; r++) {
            out[r] = supportLevels[r] + binLevel - column[r] * inverse;
        }
        return out;
    }

    @Override
    public double[] toBins(double[] supportLevels, double epsilon) {
        double[] logSums = new double[costs.length];
        double[] line = new double[size];
        double[] spare = new double[size];
        for (int bin : bins) {
            double top = context.kernels().max(exponents(bin, supportLevels, 0, epsilon, line), size);
            logSums[bin] = top == Double.NEGATIVE_INFINITY
                    ? top
                    : top + Math.log(context.kernels().exp(line, -top, spare, size));
        }
        return logSums;
    }

    @Override
    public double[] toSupport(double[] binLevels, double epsilon) {
        int[] occupied = Arrays.stream(bins)
                .filter(bin -> binLevels[bin] > Double.NEGATIVE_INFINITY)
                .toArray();
        double[] zeros = new double[size];
        double[] line = new double[size];
        double[] lowered = new double[size];
        // Minus each point's largest exponent. A point that no bin reaches keeps a finite one, and sums to zero.
        Arrays.fill(lowered, 1e300);
        for (int bin : occupied) {
            exponents(bin, zeros, binLevels[bin], epsilon, line);
            for (int r = 0; r < size; r++) {
                lowered[r] = Math.min(lowered[r], -line[r]);
            }
        }
        double[] sums = new double[size];
        for (int bin : occupied) {
            context.kernels().exp(exponents(bin, lowered, binLevels[bin], epsilon, line), 0, zeros, size);
            context.kernels().addScaled(1, zeros, sums, size);
        }
        Arrays.setAll(sums, r -> Math.log(sums[r]) - lowered[r]);
        return sums;
    }

    @Override
    public double cost(double[] supportLevels, double[] binLevels, double epsilon) {
        double[] line = new double[size];
        double[] entries = new double[size];
        double cost = 0;
        for (int bin : bins) {
            context.kernels().exp(exponents(bin, supportLevels, binLevels[bin], epsilon, line), 0, entries, size);
            cost += context.kernels().weightedSum(costs[bin], entries, size);
        }
        return cost;
    }
}
