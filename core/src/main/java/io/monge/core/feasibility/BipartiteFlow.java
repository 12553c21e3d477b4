package io.monge.core.feasibility;

import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A maximum flow from rows to columns by Dinic's algorithm, in whole units, on a set of edges that may grow. Each phase
 * labels the nodes by a breadth-first search and saturates all shortest paths. With V nodes and E edges that takes
 * {@code O(V^2 E)} time at worst.
 *
 * <p>See Dinic, "Algorithm for solution of a problem of maximum flow in a network with power estimation" (Soviet
 * Mathematics Doklady 11, 1970).
 */
final class BipartiteFlow {
    private static final long BYTES_PER_ARC = 16;

    private final int rows;
    private final SolverContext context;

    /** What each row has yet to send, and then what each column has yet to receive. */
    private final long[] wanted;

    private final int[] level;
    private final int[] firstArc;

    /** Arc 2e runs from an edge's row to its column, and arc 2e + 1 back. */
    private int[] nextArc = new int[64];

    private int[] head = new int[64];
    private long[] room = new long[64];
    private int arcs;

    private long reserved;

    BipartiteFlow(int rows, long[] wanted, SolverContext context) {
        this.context = context;
        this.rows = rows;
        this.wanted = wanted;
        level = new int[wanted.length];
        firstArc = new int[wanted.length];
        Arrays.fill(firstArc, -1);
        search();
    }

    void addEdge(int row, int column, long capacity) {
        if (arcs == head.length) {
            context.reserve(2 * BYTES_PER_ARC * arcs, "the feasibility test");
            nextArc = Arrays.copyOf(nextArc, 2 * arcs);
            head = Arrays.copyOf(head, 2 * arcs);
            room = Arrays.copyOf(room, 2 * arcs);
            context.release(reserved);
            reserved = 2 * BYTES_PER_ARC * arcs;
        }
        addArc(row, rows + column, capacity);
        addArc(rows + column, row, 0);
    }

    private void addArc(int from, int to, long capacity) {
        head[arcs] = to;
        room[arcs] = capacity;
        nextArc[arcs] = firstArc[from];
        firstArc[from] = arcs++;
    }

    /** What the edges hold of the memory budget. */
    long reserved() {
        return reserved;
    }

    void forEachColumnOf(int row, IntConsumer consumer) {
        for (int arc = firstArc[row]; arc >= 0; arc = nextArc[arc]) {
            consumer.accept(head[arc] - rows);
        }
    }

    /** Whether unsent mass can get to this node (a row, or {@code rows} plus a column), once the flow is maximal. */
    boolean isReached(int node) {
        return level[node] >= 0;
    }

    /** Sends all that it can, and returns the mass that stays behind. */
    long maximize(Runnable checkpoint) {
        while (search()) {
            checkpoint.run();
            sendAlongLevels();
        }
        return Math.min(
                Arrays.stream(wanted, 0, rows).sum(),
                Arrays.stream(wanted, rows, wanted.length).sum());
    }

    private boolean search() {
        int[] queue = new int[level.length];
        int size = 0;
        Arrays.fill(level, -1);
        for (int row = 0; row < rows; row++) {
            if (wanted[row] > 0) {
                level[row] = 0;
                queue[size++] = row;
            }
        }
        boolean found = false;
        for (int at = 0; at < size; at++) {
            int node = queue[at];
            found |= node >= rows && wanted[node] > 0;
            for (int arc = firstArc[node]; arc >= 0; arc = nextArc[arc]) {
                if (room[arc] > 0 && level[head[arc]] < 0) {
                    level[head[arc]] = level[node] + 1;
                    queue[size++] = head[arc];
                }
            }
        }
        return found;
    }

    private void sendAlongLevels() {
        int[] current = firstArc.clone();
        int[] path = new int[level.length];
        for (int source = 0; source < rows; source++) {
            int depth = 0;
            while (wanted[source] > 0 && depth >= 0) {
                int node = depth == 0 ? source : head[path[depth - 1]];
                int arc = current[node];
                if (node >= rows && wanted[node] > 0) {
                    send(source, node, path, depth);
                    depth = 0;
                } else if (arc < 0) {
                    if (--depth >= 0) {
                        current[head[path[depth] ^ 1]] = nextArc[path[depth]];
                    }
                } else if (room[arc] > 0 && level[head[arc]] == level[node] + 1) {
                    path[depth++] = arc;
                } else {
                    current[node] = nextArc[arc];
                }
            }
        }
    }

    private void send(int source, int sink, int[] path, int length) {
        long amount = Math.min(wanted[source], wanted[sink]);
        for (int k = 0; k < length; k++) {
            amount = Math.min(amount, room[path[k]]);
        }
        for (int k = 0; k < length; k++) {
            room[path[k]] -= amount;
            room[path[k] ^ 1] += amount;
        }
        wanted[source] -= amount;
        wanted[sink] -= amount;
    }
}
