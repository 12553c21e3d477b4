package io.monge.exact.internal;

import java.util.function.IntUnaryOperator;

/** Items sorted into numbered groups, in their own order. */
final class Groups {
    /** Group g's members are listed from {@code starts[g]} up to {@code starts[g + 1]}. */
    final int[] starts;

    final int[] members;

    /** Sorts by a function that gives an item's group, or -1 if it is in none. */
    Groups(int items, int groups, IntUnaryOperator groupOf) {
        starts = new int[groups + 1];
        for (int item = 0; item < items; item++) {
            int group = groupOf.applyAsInt(item);
            if (group >= 0) {
                starts[group]++;
            }
        }
        for (int group = 0; group < groups; group++) {
            starts[group + 1] += starts[group];
        }
        members = new int[starts[groups]];
        for (int item = items - 1; item >= 0; item--) {
            int group = groupOf.applyAsInt(item);
            if (group >= 0) {
                members[--starts[group]] = item;
            }
        }
    }

    int size() {
        return starts.length - 1;
    }
}
