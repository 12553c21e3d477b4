package io.monge.api.geometry;

import io.monge.api.compute.Workers;

/** Puts points of three coordinates in k-d order: each cell is halved at the median of its widest axis. */
final class MedianSplit {
    /** Subtrees from this depth on are sorted side by side. */
    private static final int SHARED_DEPTH = 4;

    private final double[] coordinates;
    private final int[] order;

    private MedianSplit(double[] coordinates) {
        this.coordinates = coordinates;
        order = new int[coordinates.length / 3];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
        }
    }

    /** Reorders the points in place, and returns where each one came from. */
    static int[] sort(double[] coordinates, Workers workers) {
        MedianSplit split = new MedianSplit(coordinates);
        split.halve(0, 0, SHARED_DEPTH);
        workers.forEach(1 << SHARED_DEPTH, 20L * split.order.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                split.halve(SHARED_DEPTH, cell, Integer.SIZE);
            }
        });
        return split.order;
    }

    /** The first position of a cell, among the {@code 2^depth} into which so many points are cut. */
    static int start(int size, int depth, long cell) {
        return (int) ((cell * size) >>> depth);
    }

    private void halve(int depth, long cell, int lastDepth) {
        int from = start(order.length, depth, cell);
        int to = start(order.length, depth, cell + 1);
        if (to - from > 1 && depth < lastDepth) {
            select(from, to - 1, start(order.length, depth + 1, 2 * cell + 1), widestAxis(from, to));
            halve(depth + 1, 2 * cell, lastDepth);
            halve(depth + 1, 2 * cell + 1, lastDepth);
        }
    }

    private int widestAxis(int from, int to) {
        int widest = 0;
        double width = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = coordinates[3 * from + axis];
            double high = low;
            for (int k = from + 1; k < to; k++) {
                double value = coordinates[3 * k + axis];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            if (high - low > width) {
                width = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection. Ties are settled by the other axes, so that the cells of a lattice do not overlap. */
    private void select(int first, int last, int rank, int axis) {
        int second = (axis + 1) % 3;
        int third = (axis + 2) % 3;
        long draw = rank;
        for (int low = first, high = last; low < high; ) {
            draw = draw * 6364136223846793005L + 1442695040888963407L;
            int pivot = 3 * (low + (int) (((draw >>> 32) * (high - low + 1)) >>> 32));
            double a = coordinates[pivot + axis];
            double b = coordinates[pivot + second];
            double c = coordinates[pivot + third];
            int left = low;
            int right = high;
            while (left <= right) {
                while (difference(left, axis, second, third, a, b, c) < 0) {
                    left++;
                }
                while (difference(right, axis, second, third, a, b, c) > 0) {
                    right--;
                }
                if (left <= right) {
                    swap(left++, right--);
                }
            }
            low = rank > right ? left : low;
            high = rank < left ? right : high;
        }
    }

    private double difference(int point, int axis, int second, int third, double a, double b, double c) {
        double difference = coordinates[3 * point + axis] - a;
        if (difference == 0) {
            difference = coordinates[3 * point + second] - b;
        }
        return difference != 0 ? difference : coordinates[3 * point + third] - c;
    }

    private void swap(int one, int other) {
        int index = order[one];
        order[one] = order[other];
        order[other] = index;
        for (int axis = 0; axis < 3; axis++) {
            double value = coordinates[3 * one + axis];
            coordinates[3 * one + axis] = coordinates[3 * other + axis];
            coordinates[3 * other + axis] = value;
        }
    }
}
