package io.monge.barycenter.internal.multiscale;

import io.monge.api.compute.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some cells of a plan, each with the fraction of its bin that it holds. A bin's cells are consecutive, and make a
 * <em>run</em>; every bin has one run, in any order.
 */
final class Cells {
    /** A cell is an int, a byte and three doubles, and the plans that are choosing cells hold two more copies. */
    static final int BYTES_EACH = 48;

    final int[] bin;
    final int[] start;
    int[] point;
    double[] cost;
    double[] fraction;

    /** The rounds since the cell last held something or was offered. */
    byte[] age;

    int runs;
    int count;

    Cells(int bins, int expected) {
        bin = new int[bins];
        start = new int[bins + 1];
        point = new int[expected];
        cost = new double[expected];
        fraction = new double[expected];
        age = new byte[expected];
    }

    /** What a plan has just after it is refined, which is seldom exceeded. */
    static long usualCount(int points, int bins) {
        return points + 12L * bins;
    }

    /** Appends a cell to the run that is open. */
    void add(int cellPoint, double cellCost, double cellFraction) {
        if (count == point.length) {
            int room = Math.addExact(count, count / 2 + 16);
            point = Arrays.copyOf(point, room);
            cost = Arrays.copyOf(cost, room);
            fraction = Arrays.copyOf(fraction, room);
            age = Arrays.copyOf(age, room);
        }
        point[count] = cellPoint;
        cost[count] = cellCost;
        fraction[count++] = cellFraction;
    }

    void closeRun(int ofBin) {
        bin[runs++] = ofBin;
        start[runs] = count;
    }

    int length(int run) {
        return start[run + 1] - start[run];
    }

    /** A copy with the shortest runs first, so that the processor can predict where each loop over a run ends. */
    Cells sortedByLength() {
        long[] keys = new long[runs];
        Arrays.setAll(keys, run -> (long) length(run) << Integer.SIZE | run);
        Arrays.sort(keys);
        Cells sorted = new Cells(runs, count);
        for (long key : keys) {
            int run = (int) key;
            for (int k = start[run]; k < start[run + 1]; k++) {
                sorted.add(point[k], cost[k], fraction[k]);
                sorted.age[sorted.count - 1] = age[k];
            }
            sorted.closeRun(bin[run]);
        }
        return sorted;
    }

    /** For each bin, the least net cost of its cells. */
    double[] leastNetCosts(double[] potential) {
        double[] least = new double[runs];
        for (int run = 0; run < runs; run++) {
            double net = Double.POSITIVE_INFINITY;
            for (int k = start[run]; k < start[run + 1]; k++) {
                net = Math.min(net, cost[k] - potential[point[k]]);
            }
            least[bin[run]] = net;
        }
        return least;
    }

    /** A run's cells that hold something, or the given number of the fullest among them. */
    int[] largest(int run, int most) {
        int[] used = IntStream.range(start[run], start[run + 1])
                .filter(k -> fraction[k] > 0)
                .toArray();
        return used.length <= most
                ? used
                : Arrays.stream(Ranking.ascending(Arrays.stream(used)
                                .mapToDouble(k -> -fraction[k])
                                .toArray()))
                        .limit(most)
                        .map(rank -> used[rank])
                        .toArray();
    }
}
