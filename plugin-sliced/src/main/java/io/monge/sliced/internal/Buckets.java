package io.monge.sliced.internal;

import java.util.Arrays;

/** Sorts by dealing into equally wide buckets. Shadows have smooth densities, for which that takes linear time. */
final class Buckets {
    /** A bucket of more values is dealt again. */
    private static final int CROWDED = 32;

    /** Values that are still crowded after so many deals span many magnitudes, and are sorted by comparison. */
    private static final int DEALS = 3;

    private Buckets() {}

    static void sort(double[] values) {
        sort(values, 0, values.length, DEALS);
    }

    private static void sort(double[] values, int from, int to, int deals) {
        int size = to - from;
        double low = values[from];
        double high = low;
        for (int k = from; k < to; k++) {
            low = values[k] < low ? values[k] : low;
            high = values[k] > high ? values[k] : high;
        }
        double scale = (size - 1) / (high - low);
        if (deals == 0 || !(scale > 0 && Double.isFinite(scale))) {
            Arrays.sort(values, from, to);
            return;
        }
        int[] ends = deal(Arrays.copyOfRange(values, from, to), low, scale, values, from);
        int start = from;
        for (int end : ends) {
            if (end - start > CROWDED) {
                sort(values, start, end, deals - 1);
            }
            start = end;
        }
        insert(values, from, to);
    }

    /** Returns where each bucket ends. */
    private static int[] deal(double[] values, double low, double scale, double[] out, int offset) {
        int[] next = new int[values.length];
        for (double value : values) {
            next[(int) ((value - low) * scale)]++;
        }
        for (int bucket = 0, start = offset; bucket < next.length; bucket++) {
            int count = next[bucket];
            next[bucket] = start;
            start += count;
        }
        for (double value : values) {
            out[next[(int) ((value - low) * scale)]++] = value;
        }
        return next;
    }

    /** An insertion sort, in which no value leaves its bucket. */
    private static void insert(double[] values, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            double value = values[k];
            int place = k;
            for (; place > from && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
            }
            values[place] = value;
        }
    }
}
