package io.monge.api.compute;

import java.util.Arrays;

/** The order of an array's elements. */
public final class Ranking {
    private Ranking() {}

    /** The indices of the values from the least to the greatest; equal values keep their order. */
    public static int[] ascending(double[] values) {
        int[] order = new int[values.length];
        Arrays.setAll(order, k -> k);
        mergeSort(values, order.clone(), order, 0, order.length);
        return order;
    }

    /** The quantile for a share from 0 to 1, by linear interpolation between the sorted values; NaN if there are none. */
    public static double quantile(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return position == below
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    /** Sorts a range into {@code out}; both arrays hold the same indices there to begin with. */
    private static void mergeSort(double[] values, int[] spare, int[] out, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(values, out, spare, from, middle);
        mergeSort(values, out, spare, middle, to);
        int left = from;
        int right = middle;
        for (int k = from; k < to; k++) {
            boolean takeLeft = right == to || (left < middle && values[spare[left]] <= values[spare[right]]);
            out[k] = takeLeft ? spare[left++] : spare[right++];
        }
    }
}
