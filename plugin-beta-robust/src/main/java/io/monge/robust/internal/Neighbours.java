package io.monge.robust.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Row;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each target, its few nearest sources, nearest first; of equals, the one that was offered first. */
final class Neighbours {
    private final int count;
    private final double[][] costs;
    private final int[][] sources;

    /** The cost that a source must beat to be listed. */
    private final double[] farthest;

    Neighbours(int targets, int count) {
        this.count = count;
        costs = new double[targets][count];
        sources = new int[targets][count];
        farthest = new double[targets];
        Arrays.stream(costs).forEach(list -> Arrays.fill(list, Double.POSITIVE_INFINITY));
        Arrays.fill(farthest, Double.POSITIVE_INFINITY);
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
            for (int k = 0; k < count && later.costs[target][k] < farthest[target]; k++) {
                insert(target, later.sources[target][k], later.costs[target][k]);
            }
        }
    }

    private void insert(int target, int source, double cost) {
        double[] list = costs[target];
        int at = count - 1;
        for (; at > 0 && list[at - 1] > cost; at--) {
            list[at] = list[at - 1];
            sources[target][at] = sources[target][at - 1];
        }
        list[at] = cost;
        sources[target][at] = source;
        farthest[target] = list[count - 1];
    }

    /** Each target's least cost. */
    double[] nearest() {
        return Arrays.stream(costs).mapToDouble(list -> list[0]).toArray();
    }

    /** The mean, over a target's neighbours, of a value that each source has. */
    double mean(int target, double[] bySource) {
        return IntStream.range(0, count)
                .filter(k -> Double.isFinite(costs[target][k]))
                .mapToDouble(k -> bySource[sources[target][k]])
                .average()
                .orElse(0);
    }
}
