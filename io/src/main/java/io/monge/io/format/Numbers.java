package io.monge.io.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A list of numbers that grows in chunks, so that memory follows what a file holds and not what it claims. */
final class Numbers {
    private static final int SHIFT = 17;
    private static final int CHUNK = 1 << SHIFT;

    private final List<double[]> chunks = new ArrayList<>();
    private double[] last = new double[0];
    private int used;
    private long size;

    void add(double value) {
        if (used == last.length) {
            grow();
        }
        last[used++] = value;
        size++;
    }

    private void grow() {
        if (last.length == CHUNK || chunks.isEmpty()) {
            last = new double[chunks.isEmpty() ? 256 : CHUNK];
            chunks.add(last);
            used = 0;
        } else {
            last = Arrays.copyOf(last, 2 * last.length);
            chunks.set(0, last);
        }
    }

    double get(long index) {
        return chunks.get((int) (index >>> SHIFT))[(int) (index & (CHUNK - 1))];
    }

    long size() {
        return size;
    }
}
