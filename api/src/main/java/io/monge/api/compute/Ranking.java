package io.monge.api.compute;

import java.util.Arrays;

/** The order of an array's elements. */
public final class Ranking {
    private static final int LEAST_FOR_RADIX = 2048;
    private static final int DIGIT = 11;

    private Ranking() {}

    /** The indices of the values from the least to the greatest; equal values keep their order. */
    public static int[] ascending(double[] values) {
        int[] order = new int[values.length];
        Arrays.setAll(order, k -> k);
        if (values.length < LEAST_FOR_RADIX || !radixSort(values, order)) {
            mergeSort(values, order.clone(), order, 0, order.length);
        }
        return order;
    }

    /**
     * Sorts on up to 44 leading bits that tell the values apart, a digit at a time, and then merges what those leave tied.
     * False, with nothing changed, if a value is NaN.
     */
    private static boolean radixSort(double[] values, int[] order) {
        long[] keys = new long[values.length];
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int k = 0; k < keys.length; k++) {
            if (Double.isNaN(values[k])) {
                return false;
            }
            // As signed integers, these are in the order of the values, and both zeros are one.
            long bits = Double.doubleToRawLongBits(values[k] + 0.0);
            keys[k] = bits ^ ((bits >> 63) >>> 1);
            least = Math.min(least, keys[k]);
            most = Math.max(most, keys[k]);
        }
        // The low bits of a key hold the value's index.
        int low = Math.max(Long.SIZE - 4 * DIGIT, Integer.SIZE - Integer.numberOfLeadingZeros(keys.length - 1));
        int dropped = Math.max(0, low - Long.numberOfLeadingZeros(most - least));
        for (int k = 0; k < keys.length; k++) {
            keys[k] = (((keys[k] - least) >>> dropped) << low) | k;
        }
        long[] spare = new long[keys.length];
        for (int shift = low; shift < Long.SIZE; shift += DIGIT) {
            distribute(keys, spare, shift);
            long[] emptied = keys;
            keys = spare;
            spare = emptied;
        }
        for (int k = 0; k < keys.length; k++) {
            order[k] = (int) (keys[k] & ((1L << low) - 1));
        }
        mergeTies(values, keys, low, order);
        return true;
    }

    private static void distribute(long[] keys, long[] out, int shift) {
        int mask = (1 << DIGIT) - 1;
        int[] starts = new int[mask + 2];
        for (long key : keys) {
            starts[((int) (key >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (long key : keys) {
            out[starts[(int) (key >>> shift) & mask]++] = key;
        }
    }

    private static void mergeTies(double[] values, long[] keys, int low, int[] order) {
        int[] spare = order.clone();
        for (int from = 0, to = 1; to <= keys.length; to++) {
            if (to == keys.length || (keys[to] ^ keys[from]) >>> low != 0) {
                mergeSort(values, spare, order, from, to);
                from = to;
            }
        }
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
