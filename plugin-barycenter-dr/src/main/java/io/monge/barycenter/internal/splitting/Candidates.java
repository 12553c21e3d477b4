package io.monge.barycenter.internal.splitting;

import java.util.Arrays;

/** The cells of one plan that are or may soon be positive, by bin, with what the iteration keeps for each. */
final class Candidates {
    /** The most cells that there is memory for. */
    final int capacity;

    final int[] start;
    int count;
    int[] point;
    double[] cost;
    double[] lower;
    double[] upper;

    /** The sparse part of the iterate theta, of its anchor, and the last proximal point. */
    double[] theta;

    double[] anchor;
    double[] entry;

    Candidates(int bins, int expected, int capacity) {
        this.capacity = capacity;
        int room = Math.min(expected, capacity);
        start = new int[bins + 1];
        point = new int[room];
        cost = new double[room];
        lower = new double[room];
        upper = new double[room];
        theta = new double[room];
        anchor = new double[room];
        entry = new double[room];
    }

    /** Appends a cell that holds nothing yet, and returns its position. */
    int add(int r, double cellCost, double least, double most) {
        if (count == point.length) {
            int room = (int) Math.min(capacity, 2L * count + 16);
            point = Arrays.copyOf(point, room);
            cost = Arrays.copyOf(cost, room);
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            theta = Arrays.copyOf(theta, room);
            anchor = Arrays.copyOf(anchor, room);
            entry = Arrays.copyOf(entry, room);
        }
        point[count] = r;
        cost[count] = cellCost;
        lower[count] = least;
        upper[count] = most;
        return count++;
    }
}
