package io.monge.robust.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Row;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each target, its few nearest sources, nearest first; of equals, the one that was offered first. */
final class Neighbours {
    private final int count;

    /** The targets' lists, end to end. */
    private final double[] costs;

    private final int[] sources;

    /** The cost that a source must beat to be listed. */
    private final double[] farthest;

    Neighbours(int targets, int count) {
        this.count = count;
        costs = new double[Math.multiplyExact(targets, count)];
        sources = new int[costs.length];
        farthest = new double[targets];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        Arrays.fill(farthest, Double.POSITIVE_INFINITY);
    }

    static long bytes(int targets, int count) {
        return targets * (Double.BYTES + (long) (Double.BYTES + Integer.BYTES) * count);
    }

    void offer(int source, Row row, double[] spare, Kernels kernels) {
        double[] values = row.values();
        double[] known = row.gather(farthest, spare);
        int length = row.length();
        for (int k = 0; k < length; k++) {
            spare[k] = known[k] - values[k];
        }
        for (int k = kernels.nextAbove(spare, 0, 0, length);
                k < length;
                k = kernels.nextAbove(spare, 0, k + 1, length)) {
            insert(row.column(k), source, values[k]);
        }
    }

    void merge(Neighbours later) {
        for (int target = 0; target < farthest.length; target++) {
            for (int k = target * count; k < (target + 1) * count && later.costs[k] < farthest[target]; k++) {
                insert(target, later.sources[k], later.costs[k]);
            }
        }
    }

    private void insert(int target, int source, double cost) {
        int last = (target + 1) * count - 1;
        int at = last;
        for (; at > target * count && costs[at - 1] > cost; at--) {
            costs[at] = costs[at - 1];
            sources[at] = sources[at - 1];
        }
        costs[at] = cost;
        sources[at] = source;
        farthest[target] = costs[last];
    }

    /** Each target's least cost. */
    double[] nearest() {
        return IntStream.range(0, farthest.length)
                .mapToDouble(target -> costs[target * count])
                .toArray();
    }

    /** The mean, over a target's neighbours, of a value that each source has. */
    double mean(int target, double[] bySource) {
        return IntStream.range(target * count, (target + 1) * count)
                .filter(k -> Double.isFinite(costs[k]))
                .mapToDouble(k -> bySource[sources[k]])
                .average()
                .orElse(0);
    }
}
