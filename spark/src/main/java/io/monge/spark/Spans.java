package io.monge.spark;

import java.io.Serializable;
import java.util.Arrays;

/** Where each block's points lie in a vector over all of them. */
final class Spans implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] starts;

    Spans(int[] sizes) {
        starts = new int[sizes.length + 1];
        for (int k = 0; k < sizes.length; k++) {
            starts[k + 1] = starts[k] + sizes[k];
        }
    }

    int count() {
        return starts.length - 1;
    }

    int total() {
        return starts[count()];
    }

    int start(int block) {
        return starts[block];
    }

    double[] slice(double[] all, int block) {
        return Arrays.copyOfRange(all, starts[block], starts[block + 1]);
    }

    void place(double[] part, int block, double[] all) {
        System.arraycopy(part, 0, all, starts[block], part.length);
    }
}
