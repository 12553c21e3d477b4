package io.monge.exact.internal;

import java.util.Arrays;

/**
 * A priority queue for a search for shortest paths, in which no key is below the last one removed. Items wait in buckets
 * by the leading bits of their keys, and only the lowest bucket is kept in order, as a heap. Its size is fixed.
 */
final class RisingQueue {
    /** The bits of a key's mantissa that choose its bucket. */
    private static final int PRECISION = 10;

    private static final int BUCKETS = 64 << PRECISION;
    /** Up to this many units, the buckets are equally wide. */
    private static final double OFFSET = 128;

    private static final int NONE = -1;

    private final double scale;
    private final double[] key;
    /** Each item's bucket, or none if it is not waiting. */
    private final int[] bucketOf;
    // The higher buckets are doubly linked lists.
    private final int[] heads;
    private final int[] next;
    private final int[] previous;

    private final int[] heap;
    private final int[] place;
    private int heapSize;
    private int lowest;
    private int size;

    /** The unit is about the least difference between keys that is common. */
    RisingQueue(int items, double unit) {
        scale = 1 / (OFFSET * unit);
        key = new double[items];
        bucketOf = new int[items];
        heads = new int[items == 0 ? 0 : BUCKETS];
        next = new int[items];
        previous = new int[items];
        heap = new int[items];
        place = new int[items];
    }

    void clear() {
        Arrays.fill(heads, NONE);
        Arrays.fill(bucketOf, NONE);
        heapSize = 0;
        lowest = 0;
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds an item, or lowers its key. */
    void offer(int item, double value) {
        long bits = Double.doubleToRawLongBits(1 + value * scale) - Double.doubleToRawLongBits(1);
        int bucket = (int) Math.max(lowest, Math.min(BUCKETS - 1, bits >> (52 - PRECISION)));
        int old = bucketOf[item];
        key[item] = value;
        bucketOf[item] = bucket;
        if (old == NONE) {
            size++;
        } else if (old != bucket) {
            unlink(item, old);
        }
        if (bucket == lowest) {
            siftUp(item, old == bucket ? place[item] : heapSize++);
        } else if (old != bucket) {
            previous[item] = NONE;
            next[item] = heads[bucket];
            if (heads[bucket] != NONE) {
                previous[heads[bucket]] = item;
            }
            heads[bucket] = item;
        }
    }

    private void unlink(int item, int bucket) {
        if (previous[item] == NONE) {
            heads[bucket] = next[item];
        } else {
            next[previous[item]] = next[item];
        }
        if (next[item] != NONE) {
            previous[next[item]] = previous[item];
        }
    }

    int removeLeast() {
        while (heapSize == 0) {
            for (int item = heads[++lowest]; item != NONE; item = next[item]) {
                siftUp(item, heapSize++);
            }
        }
        int least = heap[0];
        int last = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; child = 2 * at + 1) {
            child += child + 1 < heapSize && key[heap[child + 1]] < key[heap[child]] ? 1 : 0;
            if (key[heap[child]] >= key[last]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(last, at);
        bucketOf[least] = NONE;
        size--;
        return least;
    }

    private void siftUp(int item, int from) {
        int at = from;
        for (; at > 0 && key[heap[(at - 1) / 2]] > key[item]; at = (at - 1) / 2) {
            put(heap[(at - 1) / 2], at);
        }
        put(item, at);
    }

    private void put(int item, int at) {
        heap[at] = item;
        place[item] = at;
    }
}
