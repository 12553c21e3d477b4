package io.monge.exact.internal;

/**
 * The simplex's basis: a rooted tree threaded in preorder, so that a subtree is a run of the thread. Each node knows
 * how much more flow its parent arc can take towards the root and away from it.
 */
final class SpanningTree {
    final int root;
    final int[] parent;
    final int[] parentArc;
    final long[] roomUp;
    final long[] roomDown;
    final int[] next;
    final int[] size;
    final int[] last;
    private final int[] previous;
    private final int[] stem;
    private final int[] before;
    private final int[] after;

    /** A star: node k hangs from the root by arc k. */
    SpanningTree(int leaves) {
        root = leaves;
        int nodes = leaves + 1;
        parent = new int[nodes];
        parentArc = new int[nodes];
        roomUp = new long[nodes];
        roomDown = new long[nodes];
        next = new int[nodes];
        previous = new int[nodes];
        size = new int[nodes];
        last = new int[nodes];
        stem = new int[nodes];
        before = new int[nodes];
        after = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            parent[node] = root;
            parentArc[node] = node;
            size[node] = 1;
            last[node] = node;
            link(node, (node + 1) % nodes);
        }
        parent[root] = -1;
        size[root] = nodes;
        last[root] = leaves - 1;
    }

    /** Threads the tree anew after its parents have been set, given the other nodes than the root in preorder. */
    void thread(int[] preorder) {
        size[root] = 1;

        for (int k = root - 1; k >= 0; k--) {
            int node = preorder[k];
            link(node, k + 1 < root ? preorder[k + 1] : root);
            last[parent[node]] = size[parent[node]] == 1 ? last[node] : last[parent[node]];
            size[parent[node]] += size[node];
        }
        link(root, preorder[0]);
    }

    /**
     * Cuts off the subtree of {@code top}, and hangs it from {@code anchor} by its node {@code entry} instead.
     *
     * @param apex the common ancestor of the entry and the anchor
     */
    void rehang(int top, int entry, int anchor, int apex, int arc, long up, long down) {
        int moved = size[top];
        int length = 0;
        for (int node = entry; length == 0 || stem[length - 1] != top; node = parent[node]) {
            stem[length] = node;
            before[length] = previous[node];
            after[length++] = next[last[node]];
        }
        int predecessor = previous[top];
        link(predecessor, after[length - 1]);
        for (int node = parent[top]; node >= 0 && last[node] == last[top]; node = parent[node]) {
            last[node] = predecessor;
        }
        for (int node = parent[top]; node != apex; node = parent[node]) {
            size[node] -= moved;
        }
        for (int node = anchor; node != apex; node = parent[node]) {
            size[node] += moved;
        }
        int tail = rethread(length);
        for (int k = length - 1; k > 0; k--) {
            int below = stem[k - 1];
            attach(stem[k], below, parentArc[below], roomDown[below], roomUp[below], moved - size[below], tail);
        }
        attach(entry, anchor, arc, up, down, moved, tail);
        link(tail, next[anchor]);
        link(anchor, entry);
        for (int node = anchor; node >= 0 && last[node] == anchor; node = parent[node]) {
            last[node] = tail;
        }
    }

    /** Lists each stem node after the one below it, followed by what is left of its subtree. Returns the end. */
    private int rethread(int length) {
        int tail = last[stem[0]];
        for (int k = 1; k < length; k++) {
            link(tail, stem[k]);
            tail = before[k - 1];
            if (last[stem[k]] != last[stem[k - 1]]) {
                link(tail, after[k - 1]);
                tail = last[stem[k]];
            }
        }
        return tail;
    }

    private void attach(int node, int newParent, int arc, long up, long down, int newSize, int newLast) {
        parent[node] = newParent;
        parentArc[node] = arc;
        roomUp[node] = up;
        roomDown[node] = down;
        size[node] = newSize;
        last[node] = newLast;
    }

    private void link(int from, int to) {
        next[from] = to;
        previous[to] = from;
    }
}
