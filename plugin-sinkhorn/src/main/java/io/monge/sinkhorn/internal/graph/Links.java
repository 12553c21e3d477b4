package io.monge.sinkhorn.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A plan's entries, as weighted links from columns to rows. */
public final class Links {
    private final int nodes;
    private final List<Part> parts;

    public Links(int nodes, List<Part> parts) {
        this.nodes = nodes;
        this.parts = new ArrayList<>(parts);
    }

    public int nodes() {
        return nodes;
    }

    /** Links each of the first nodes to the one before it, with the given weight, wherever no path joins them yet. */
    public void connect(int count, IntToDoubleFunction weight) {
        int[] leaders = new int[nodes];
        Arrays.setAll(leaders, node -> node);
        forEach((a, b, unused) -> unite(leaders, a, b));
        Part bridges = new Part();
        for (int node = 1; node < count; node++) {
            if (unite(leaders, node - 1, node)) {
                bridges.add(node - 1, node, weight.applyAsDouble(node));
            }
        }
        parts.add(bridges);
    }

    private static boolean unite(int[] leaders, int a, int b) {
        int first = leader(leaders, a);
        int second = leader(leaders, b);
        leaders[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }

    private static int leader(int[] leaders, int start) {
        int node = start;
        while (leaders[node] != node) {
            leaders[node] = leaders[leaders[node]];
            node = leaders[node];
        }
        return node;
    }

    /**
     * Strengthens the links for each node's to carry its flow between them. An entry grows exponentially as its link is
     * stretched, so the tangent would tear a weak one; it gets the slope of the secant.
     */
    public void expect(double[] flows) {
        int[] degrees = new int[nodes];
        forEach((a, b, unused) -> degrees[a]++);
        for (Part part : parts) {
            for (int k = 0; k < part.size; k++) {
                int from = part.ends[2 * k];
                part.weights[k] = (float) secant(part.weights[k], flows[from] / degrees[from]);
            }
        }
    }

    /** To carry the flow f more, an entry w must be stretched by {@code log(1 + f / w)}. */
    private static double secant(double weight, double flow) {
        return flow <= weight ? weight + flow / 2 : flow / Math.log(1 + flow / (weight + Float.MIN_VALUE));
    }

    void forEach(Visitor visitor) {
        for (Part part : parts) {
            for (int k = 0; k < part.size; k++) {
                visitor.visit(part.ends[2 * k], part.ends[2 * k + 1], part.weights[k]);
            }
        }
    }

    @FunctionalInterface
    interface Visitor {
        void visit(int from, int to, float weight);
    }

    /** The links that one thread adds. */
    public static final class Part {
        private int[] ends = new int[0];
        private float[] weights = new float[0];
        private int size;

        public void add(int from, int to, double weight) {
            if (size == weights.length) {
                weights = Arrays.copyOf(weights, size + size / 4 + 64);
                ends = Arrays.copyOf(ends, 2 * weights.length);
            }
            ends[2 * size] = from;
            ends[2 * size + 1] = to;
            weights[size++] = (float) weight;
        }
    }
}
