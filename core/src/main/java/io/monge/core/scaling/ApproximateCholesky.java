package io.monge.core.scaling;

import io.monge.api.compute.Ranking;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A preconditioner for a graph Laplacian plus a diagonal, by randomized elimination: removing a node joins its
 * neighbours by a sampled tree, not by a clique, so the number of edges never grows. It keeps conjugate gradients to a
 * few dozen steps even when the weights span many orders of magnitude, as they do at small epsilon. Applying it costs
 * two passes over the factor.
 *
 * <p>The idea is that of Kyng and Sachdeva, "Approximate Gaussian Elimination for Laplacians: Fast, Sparse, and Simple"
 * (FOCS 2016, arXiv:1605.02353).
 */
final class ApproximateCholesky {
    private final int nodes;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] degrees;
    private final double[] ground;
    private final int[] order;
    private final int[] firstEdge;
    private final int[] factorStart;
    private final double[] pivots;

    /** Edges: before factoring a list of pairs, and then linked lists, each at the end that is eliminated first. */
    private int[] link = new int[64];

    private int[] far = new int[64];
    private double[] weight = new double[64];
    private int edges;

    private int[] factorNode = new int[64];
    private double[] factorShare = new double[64];

    ApproximateCholesky(int nodes) {
        this.nodes = nodes;
        degrees = new int[nodes];
        ground = new double[nodes];
        order = new int[nodes];
        firstEdge = new int[nodes];
        factorStart = new int[nodes + 1];
        pivots = new double[nodes];
    }

    void addEdge(int a, int b, double strength) {
        if (edges == link.length) {
            link = Arrays.copyOf(link, 2 * edges);
            far = Arrays.copyOf(far, 2 * edges);
            weight = Arrays.copyOf(weight, 2 * edges);
        }
        link[edges] = a;
        far[edges] = b;
        weight[edges++] = strength;
        degrees[a]++;
        degrees[b]++;
    }

    void addDiagonal(int node, double value) {
        ground[node] += value;
    }

    void factor() {
        double[] keys = new double[nodes];
        Arrays.setAll(keys, node -> degrees[node] + random.nextDouble());
        System.arraycopy(Ranking.ascending(keys), 0, order, 0, nodes);
        int[] position = new int[nodes];
        for (int k = 0; k < nodes; k++) {
            position[order[k]] = k;
        }
        Arrays.fill(firstEdge, -1);
        for (int edge = 0; edge < edges; edge++) {
            place(edge, position[link[edge]], position[far[edge]], weight[edge]);
        }
        double[] merged = new double[nodes];
        long[] sorted = new long[nodes];
        double[] tails = new double[nodes + 1];
        for (int k = 0; k < nodes; k++) {
            eliminate(k, merged, sorted, tails);
        }
    }

    private void place(int edge, int a, int b, double strength) {
        int near = Math.min(a, b);
        far[edge] = Math.max(a, b);
        weight[edge] = strength;
        link[edge] = firstEdge[near];
        firstEdge[near] = edge;
    }

    private void eliminate(int k, double[] merged, long[] sorted, double[] tails) {
        int count = 0;
        for (int edge = firstEdge[k]; edge >= 0; edge = link[edge]) {
            if (merged[far[edge]] == 0 && weight[edge] > 0) {
                sorted[count++] = far[edge];
            }
            merged[far[edge]] += weight[edge];
        }
        // The high half of a positive double's bits orders it well enough.
        for (int q = 0; q < count; q++) {
            sorted[q] |= Double.doubleToRawLongBits(merged[(int) sorted[q]]) & 0xFFFF_FFFF_0000_0000L;
        }
        Arrays.sort(sorted, 0, count);
        tails[count] = 0;
        for (int q = count - 1; q >= 0; q--) {
            tails[q] = tails[q + 1] + merged[(int) sorted[q]];
        }
        double own = ground[order[k]];
        pivots[k] = tails[0] + own;
        int start = factorStart[k];
        factorStart[k + 1] = start + count;
        if (start + count > factorNode.length) {
            factorNode = Arrays.copyOf(factorNode, 2 * (start + count));
            factorShare = Arrays.copyOf(factorShare, 2 * (start + count));
        }
        int spare = firstEdge[k];
        for (int q = 0; q < count; q++) {
            int neighbour = (int) sorted[q];
            double share = merged[neighbour] / pivots[k];
            merged[neighbour] = 0;
            factorNode[start + q] = neighbour;
            factorShare[start + q] = share;
            ground[order[neighbour]] += share * own;
            if (q + 1 < count) {
                int edge = spare;
                spare = link[spare];
                place(edge, neighbour, (int) sorted[sampleAfter(q, count, tails)], share * tails[q + 1]);
            }
        }
    }

    /** One of the heavier neighbours, with probability in proportion to its weight. */
    private int sampleAfter(int q, int count, double[] tails) {
        double mark = random.nextDouble() * tails[q + 1];
        int low = q + 1;
        int high = count - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (tails[middle] > mark) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Replaces a right-hand side with the approximate solution. */
    void solve(double[] values) {
        double[] x = new double[nodes];
        Arrays.setAll(x, k -> values[order[k]]);
        for (int k = 0; k < nodes; k++) {
            double value = x[k];
            for (int at = factorStart[k]; at < factorStart[k + 1]; at++) {
                x[factorNode[at]] += factorShare[at] * value;
            }
        }
        for (int k = nodes - 1; k >= 0; k--) {
            double value = pivots[k] > 0 ? x[k] / pivots[k] : 0;
            for (int at = factorStart[k]; at < factorStart[k + 1]; at++) {
                value += factorShare[at] * x[factorNode[at]];
            }
            x[k] = value;
            values[order[k]] = value;
        }
    }
}
