package io.monge.api.transport;

import java.util.Arrays;

/**
 * The spanning tree of a plan's largest entries, by Prim's algorithm. Its nodes are the rows and then the columns, and
 * it lists them in preorder, so that each subtree is a range of positions. Cutting the edge above a position parts its
 * subtree from the rest, and no entry across that cut is larger than the edge. Masses are in logarithms throughout.
 */
final class CutTree {
    private final int rows;
    private final LogEntries entries;

    // By position.
    private final int[] node;
    private final int[] parent;
    private final int[] end;
    private final double[] before;
    private final double[] after;

    CutTree(int rows, int columns, int root, LogEntries entries) {
        this.rows = rows;
        this.entries = entries;
        int count = rows + columns;
        int[] joined = new int[count];
        int[] above = grow(root, joined);
        int[] size = new int[count];
        for (int k = count - 1; k >= 0; k--) {
            size[joined[k]]++;
            size[above[joined[k]]] += k == 0 ? 0 : size[joined[k]];
        }
        node = new int[count];
        parent = new int[count];
        end = new int[count];
        int[] position = new int[count];
        int[] taken = new int[count];
        for (int next : joined) {
            if (next != root) {
                position[next] = position[above[next]] + 1 + taken[above[next]];
                taken[above[next]] += size[next];
            }
            node[position[next]] = next;
            parent[position[next]] = position[above[next]];
            end[position[next]] = position[next] + size[next];
        }
        before = new double[count + 1];
        after = new double[count + 1];
    }

    /** Lists the nodes as they join the tree, and returns the node above each. */
    private int[] grow(int root, int[] joined) {
        int[] above = new int[joined.length];
        double[] best = new double[joined.length];
        Arrays.fill(above, root);
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        Arrays.setAll(joined, k -> k == 0 ? root : k == root ? 0 : k);
        for (int done = 1; done < joined.length; done++) {
            int pick = done;
            for (int k = done; k < joined.length; k++) {
                double entry = between(joined[done - 1], joined[k]);
                if (entry > best[joined[k]]) {
                    best[joined[k]] = entry;
                    above[joined[k]] = joined[done - 1];
                }
                pick = best[joined[k]] > best[joined[pick]] ? k : pick;
            }
            int next = joined[pick];
            joined[pick] = joined[done];
            joined[done] = next;
        }
        return above;
    }

    private double between(int first, int second) {
        return (first < rows) == (second < rows)
                ? Double.NEGATIVE_INFINITY
                : entries.get(Math.min(first, second), Math.max(first, second) - rows);
    }

    int node(int position) {
        return node[position];
    }

    int parent(int position) {
        return parent[position];
    }

    /** The position after the last one below a cut. */
    int end(int cut) {
        return end[cut];
    }

    /** Whether the line at a position carries mass out of the cut's subtree, and not into it. */
    boolean leaves(int position, int cut) {
        return isBelow(position, cut) == (node[position] < rows);
    }

    private boolean isBelow(int position, int cut) {
        return position >= cut && position < end[cut];
    }

    /** For each cut, writes the mass of one line that crosses it. Nothing is subtracted, so no small flow is lost. */
    void crossings(int position, double[] byCut) {
        int count = node.length;
        Arrays.setAll(byCut, k -> between(node[position], node[k]));
        before[0] = Double.NEGATIVE_INFINITY;
        after[count] = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < position; k++) {
            before[k + 1] = logSum(before[k], byCut[k]);
        }
        for (int k = count - 1; k > position; k--) {
            after[k] = logSum(after[k + 1], byCut[k]);
        }
        for (int cut = count - 1; cut > 0; cut--) {
            if (isBelow(position, cut)) {
                byCut[cut] = logSum(before[cut], after[end[cut]]);
            } else {
                byCut[parent[cut]] = logSum(byCut[parent[cut]], byCut[cut]);
            }
        }
    }

    /** {@code log(exp(x) + exp(y))}. */
    static double logSum(double x, double y) {
        double top = Math.max(x, y);
        double distance = Math.abs(x - y);
        return distance < 37 ? top + Math.log(1 + Math.exp(-distance)) : top;
    }

    /** The logarithms of a plan's entries. */
    @FunctionalInterface
    interface LogEntries {
        double get(int row, int column);
    }
}
