package io.monge.barycenter.internal.multiscale;

import io.monge.api.compute.Kernels;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/** Pricing for any finite costs, by a pass over all of them. */
final class StoredPricing implements Pricing {
    /** For each bin, its costs from the support. */
    private final double[][] costs;

    /** The support points in use, which are known by their places in this list. */
    private final int[] points;

    private final SolverContext context;

    StoredPricing(double[][] costs, int[] points, SolverContext context) {
        this.costs = costs;
        this.points = points;
        this.context = context;
    }

    @Override
    public double cost(int point, int bin) {
        return costs[bin][points[point]];
    }

    private double[] column(int bin, double[] buffer) {
        context.lastCheckpoint();
        if (costs[bin].length == points.length) {
            return costs[bin];
        }
        for (int r = 0; r < points.length; r++) {
            buffer[r] = costs[bin][points[r]];
        }
        return buffer;
    }

    @Override
    public Shortlists cheapestPoints(double[] potential, int count, double[] limits) {
        Kernels kernels = context.kernels();
        int size = potential.length;
        Shortlists lists = Shortlists.empty(costs.length, count);
        int[] listed = lists.targets();
        double[] gains = new double[size];
        for (int bin = 0; bin < costs.length; bin++) {
            double[] column = column(bin, gains);
            for (int r = 0; r < size; r++) {
                gains[r] = potential[r] - column[r];
            }
            lists.least()[bin] = -kernels.max(gains, size);
            int first = bin * count;
            int found = 0;
            double toBeat = -limits[bin];
            for (int r = kernels.nextAbove(gains, toBeat, 0, size);
                    r < size;
                    r = kernels.nextAbove(gains, toBeat, r + 1, size)) {
                found = Math.min(count, found + 1);
                int at = first + found - 1;
                for (; at > first && gains[listed[at - 1]] < gains[r]; at--) {
                    listed[at] = listed[at - 1];
                }
                listed[at] = r;
                toBeat = found == count ? gains[listed[first + count - 1]] : toBeat;
            }
        }
        return lists;
    }

    @Override
    public Shortlists cheapestBins(double[] potential) {
        Shortlists lists = Shortlists.empty(points.length, 1);
        double[] buffer = new double[points.length];
        double[] least = lists.least();
        int[] cheapest = lists.targets();
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int bin = 0; bin < costs.length; bin++) {
            double[] column = column(bin, buffer);
            double own = potential[bin];
            for (int r = 0; r < least.length; r++) {
                if (column[r] - own < least[r]) {
                    least[r] = column[r] - own;
                    cheapest[r] = bin;
                }
            }
        }
        return lists;
    }
}
