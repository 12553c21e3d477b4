package io.monge.exact.internal;

import java.util.Arrays;

/** A list of arcs, in parallel arrays. */
final class Arcs {
    static final byte FULL = -1;
    static final byte IN_TREE = 0;
    static final byte EMPTY = 1;
    static final int BYTES = 29;

    int count;
    int[] tail;
    int[] head;
    double[] cost;
    long[] capacity;

    /** Also the sign of the reduced cost that an optimal arc has. */
    byte[] state;

    Arcs(int room) {
        tail = new int[room];
        head = new int[room];
        cost = new double[room];
        capacity = new long[room];
        state = new byte[room];
    }

    /** Makes room for this many more arcs. */
    void grow(int more) {
        int room = count + more;
        tail = Arrays.copyOf(tail, room);
        head = Arrays.copyOf(head, room);
        cost = Arrays.copyOf(cost, room);
        capacity = Arrays.copyOf(capacity, room);
        state = Arrays.copyOf(state, room);
    }

    void add(int from, int to, double arcCost, long arcCapacity, byte arcState) {
        if (count == tail.length) {
            grow(count + 16);
        }
        tail[count] = from;
        head[count] = to;
        cost[count] = arcCost;
        capacity[count] = arcCapacity;
        state[count++] = arcState;
    }

    void add(Arcs other, int arc) {
        add(other.tail[arc], other.head[arc], other.cost[arc], other.capacity[arc], other.state[arc]);
    }
}
