package io.monge.exact.internal;

import java.util.Arrays;
import java.util.List;

/**
 * Minimises {@code sum cost * flow} over a set of candidate arcs with capacities, subject to each node's supply or
 * demand, by the primal network simplex. The basis is a spanning tree, which fixes the potentials. A pivot brings in an
 * arc whose reduced cost has the wrong sign, found by searching a block of arcs at a time, and pushes flow round the
 * cycle that it closes.
 *
 * <p>Nodes are the rows, the columns and a root. Every row can dump its mass on the root and every column can draw from
 * it, by a slack arc whose cost is a ceiling on that node's potential. Ceilings just above a good guess keep the
 * potentials near it (a box step), and no huge artificial cost ever enters them.
 *
 * <p>Beyond the search, a pivot costs the length of the cycle and the size of the subtree that moves. This pivot rule
 * has no polynomial bound on their number, but it cannot cycle, because the trees are kept strongly feasible as in
 * Cunningham, "A network simplex method" (Mathematical Programming 11, 1976).
 */
final class NetworkSimplex {
    /** Reduced costs within this fraction of the largest potential are rounding. */
    private static final double ROUNDING = 0x1p-46;
    /** In a larger tree than this a pivot is dear, and worth a longer search. */
    private static final int FEW_NODES = 400;

    private final int rows;
    private final int nodes;
    private final SpanningTree tree;

    /** f for a row and minus g for a column: an arc's reduced cost is its cost less its tail's plus its head's. */
    private final double[] potential;

    /** The slack arcs, by node, and then the candidates, by row. */
    private Arcs arcs;

    private double tolerance;
    private int cursor;

    NetworkSimplex(long[] supplies, long[] demands) {
        rows = supplies.length;
        nodes = rows + demands.length;
        tree = new SpanningTree(nodes);
        potential = new double[nodes + 1];
        arcs = new Arcs(nodes);
        for (int node = 0; node < nodes; node++) {
            boolean isRow = node < rows;
            arcs.add(isRow ? node : nodes, isRow ? nodes : node, 0, Units.UNLIMITED, Arcs.IN_TREE);
            // A strongly feasible tree can pass flow up from every node, so an empty column asks for one unit.
            tree.roomUp[node] = isRow ? Units.UNLIMITED - supplies[node] : Math.max(1, demands[node - rows]);
            tree.roomDown[node] = Units.UNLIMITED - tree.roomUp[node];
        }
    }

    Arcs arcs() {
        return arcs;
    }

    double tolerance() {
        return tolerance;
    }

    double[] rowPotential() {
        return Arrays.copyOf(potential, rows);
    }

    double[] columnPotential() {
        double[] g = new double[nodes - rows];
        Arrays.setAll(g, j -> -potential[rows + j]);
        return g;
    }

    /** Puts each potential's ceiling this far above the given value. */
    void setCeilings(double[] rowPotential, double[] columnPotential, double headroom) {
        for (int node = 0; node < nodes; node++) {
            arcs.cost[node] = headroom + (node < rows ? rowPotential[node] : columnPotential[node - rows]);
        }
    }

    /** Replaces the candidates with lists that hold, by row, at least every candidate that is not empty. */
    void setCandidates(List<Arcs> lists) {
        Arcs all = new Arcs(nodes + lists.stream().mapToInt(list -> list.count).sum());
        for (int arc = 0; arc < nodes; arc++) {
            all.add(arcs, arc);
        }
        for (Arcs list : lists) {
            for (int arc = 0; arc < list.count; arc++) {
                if (list.state[arc] == Arcs.IN_TREE) {
                    tree.parentArc[tree.parent[list.tail[arc]] == list.head[arc] ? list.tail[arc] : list.head[arc]] =
                            all.count;
                }
                all.add(list, arc);
            }
        }
        arcs = all;
        cursor = 0;
    }

    /**
     * Replaces the star of a simplex without supplies by the given flows, which touch every node. A forest of their arcs
     * becomes the tree, with each part hung from the root by a row, and the cycles that the other arcs close are
     * pivoted away.
     */
    void startFrom(int[] used, long[] flows) {
        Groups ends = new Groups(
                2 * used.length, nodes, end -> end % 2 == 0 ? arcs.tail[used[end / 2]] : arcs.head[used[end / 2]]);
        boolean[] reached = new boolean[nodes];
        int[] preorder = new int[nodes];
        int[] stack = new int[nodes];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            int height = reached[row] ? 0 : 1;
            stack[0] = row;
            reached[row] = true;
            while (height > 0) {
                int node = stack[--height];
                preorder[count++] = node;
                for (int k = ends.starts[node]; k < ends.starts[node + 1]; k++) {
                    int arc = used[ends.members[k] / 2];
                    int other = arcs.tail[arc] + arcs.head[arc] - node;
                    if (!reached[other]) {
                        reached[other] = true;
                        stack[height++] = other;
                        arcs.state[other] = Arcs.EMPTY;
                        tree.parent[other] = node;
                        hang(other, arc, flows[ends.members[k] / 2]);
                    }
                }
            }
        }
        tree.thread(preorder);
        for (int k : new Groups(used.length, 1, cell -> arcs.state[used[cell]] == Arcs.EMPTY ? 0 : -1).members) {
            cancelCycle(used[k], flows[k]);
        }
    }

    private void hang(int node, int arc, long flow) {
        arcs.state[arc] = Arcs.IN_TREE;
        tree.parentArc[node] = arc;
        tree.roomDown[node] = arcs.tail[arc] == node ? flow : Units.UNLIMITED - flow;
        tree.roomUp[node] = Units.UNLIMITED - tree.roomDown[node];
    }

    /** Treats an arc as full at its flow for one pivot, which empties it or takes it into the tree. */
    private void cancelCycle(int arc, long flow) {
        arcs.state[arc] = Arcs.FULL;
        arcs.capacity[arc] = flow;
        exchange(arc);
        arcs.capacity[arc] = Units.UNLIMITED;
        if (arcs.state[arc] == Arcs.IN_TREE) {
            hang(tree.parentArc[arcs.tail[arc]] == arc ? arcs.tail[arc] : arcs.head[arc], arc, flow(arc));
        }
    }

    long flow(int arc) {
        if (arcs.state[arc] != Arcs.IN_TREE) {
            return arcs.state[arc] == Arcs.FULL ? arcs.capacity[arc] : 0;
        }
        int tail = arcs.tail[arc];
        return tail != nodes && tree.parentArc[tail] == arc ? tree.roomDown[tail] : tree.roomUp[arcs.head[arc]];
    }

    /** The mass that goes by way of the root. */
    long unshipped() {
        long dumped = 0;
        long drawn = 0;
        for (int node = 0; node < nodes; node++) {
            dumped += node < rows ? flow(node) : 0;
            drawn += node < rows ? 0 : flow(node);
        }
        return Math.min(dumped, drawn);
    }

    /** Pivots at most the given number of times, and returns how often: fewer means that no candidate can enter. */
    int pivot(int most) {
        int done = 0;
        while (true) {
            refreshPotentials();
            int before = done;
            for (int arc; done < most && (arc = findEntering()) >= 0; done++) {
                exchange(arc);
            }
            if (done == before || done == most) {
                return done;
            }
        }
    }

    /** Computes the potentials from the tree, which clears the rounding that updates have piled up. */
    void refreshPotentials() {
        potential[nodes] = 0;
        double largest = 0;
        for (int node = tree.next[nodes]; node != nodes; node = tree.next[node]) {
            int arc = tree.parentArc[node];
            potential[node] =
                    potential[tree.parent[node]] + (arcs.tail[arc] == node ? arcs.cost[arc] : -arcs.cost[arc]);
            largest = Math.max(largest, Math.abs(potential[node]));
        }
        tolerance = ROUNDING * largest;
    }

    private int findEntering() {
        int[] tails = arcs.tail;
        int[] heads = arcs.head;
        double[] costs = arcs.cost;
        byte[] states = arcs.state;
        int count = arcs.count;
        int block = Math.max(10, (int) ((nodes < FEW_NODES ? 1 : 2) * Math.sqrt(count)));
        double least = -tolerance;
        int best = -1;
        for (int seen = 0; seen < count && best < 0; ) {
            int end = Math.min(count, cursor + block);
            for (int arc = cursor; arc < end; arc++) {
                double gain = states[arc] * (costs[arc] - potential[tails[arc]] + potential[heads[arc]]);
                if (gain < least) {
                    least = gain;
                    best = arc;
                }
            }
            seen += end - cursor;
            cursor = end == count ? 0 : end;
        }
        return best;
    }

    /** Sends flow round the arc's cycle: from {@code from} to {@code to}, up to the apex, and down again. */
    private void exchange(int arc) {
        boolean filling = arcs.state[arc] == Arcs.EMPTY;
        int from = filling ? arcs.tail[arc] : arcs.head[arc];
        int to = filling ? arcs.head[arc] : arcs.tail[arc];
        int[] parent = tree.parent;
        int[] size = tree.size;
        long[] roomUp = tree.roomUp;
        long[] roomDown = tree.roomDown;
        // Of the arcs that block, the last one met going round from the apex leaves.
        long leastDown = Long.MAX_VALUE;
        long leastUp = Long.MAX_VALUE;
        int blockedDown = -1;
        int blockedUp = -1;
        int apex = from;
        for (int other = to; apex != other; ) {
            if (size[apex] < size[other]) {
                if (roomDown[apex] < leastDown) {
                    leastDown = roomDown[apex];
                    blockedDown = apex;
                }
                apex = parent[apex];
            } else {
                if (roomUp[other] <= leastUp) {
                    leastUp = roomUp[other];
                    blockedUp = other;
                }
                other = parent[other];
            }
        }
        long capacity = arcs.capacity[arc];
        long amount = Math.min(capacity, Math.min(leastDown, leastUp));
        if (amount > 0) {
            push(from, apex, -amount);
            push(to, apex, amount);
        }
        if (leastUp == amount) {
            replace(arc, blockedUp, to, from, apex, amount, capacity - amount, true);
        } else if (capacity == amount) {
            arcs.state[arc] = (byte) -arcs.state[arc];
        } else {
            replace(arc, blockedDown, from, to, apex, capacity - amount, amount, false);
        }
    }

    private void push(int start, int apex, long upwards) {
        for (int node = start; node != apex; node = tree.parent[node]) {
            tree.roomUp[node] -= upwards;
            tree.roomDown[node] += upwards;
        }
    }

    private void replace(
            int arc, int top, int entry, int anchor, int apex, long up, long down, boolean blockedUpwards) {
        int leaving = tree.parentArc[top];
        arcs.state[leaving] = (arcs.tail[leaving] == top) == blockedUpwards ? Arcs.FULL : Arcs.EMPTY;
        arcs.state[arc] = Arcs.IN_TREE;
        double reduced = arcs.cost[arc] - potential[arcs.tail[arc]] + potential[arcs.head[arc]];
        double shift = entry == arcs.tail[arc] ? reduced : -reduced;
        // Only differences of potentials matter, so the smaller side of the cut is the one to move.
        int moved = tree.size[top];
        if (2 * moved <= nodes) {
            shift(top, moved, shift);
        } else {
            shift(tree.next[tree.last[top]], nodes + 1 - moved, -shift);
        }
        tree.rehang(top, entry, anchor, apex, arc, up, down);
    }

    private void shift(int first, int count, double amount) {
        int[] next = tree.next;
        for (int k = 0, node = first; k < count; k++, node = next[node]) {
            potential[node] += amount;
        }
    }
}
