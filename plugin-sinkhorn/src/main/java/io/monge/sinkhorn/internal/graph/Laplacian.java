package io.monge.sinkhorn.internal.graph;

import java.util.Arrays;

/** The matrix of the form {@code sum over links w (x_a - x_b)^2 + sum over nodes ground x^2}. */
public final class Laplacian {
    /** A group of this many nodes takes in another only if that has no link nearly as strong elsewhere. */
    private static final int FULL_GROUP = 5;

    private static final double RELUCTANCE = 0.2;

    private final int[] starts;
    private final int[] neighbours;
    private final float[] weights;
    private final double[] ground;
    private final double[] diagonal;

    private Laplacian(int[] starts, int[] neighbours, float[] weights, double[] ground) {
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
        this.ground = ground;
        diagonal = new double[ground.length];
        for (int a = 0; a < diagonal.length; a++) {
            double sum = ground[a] + Double.MIN_NORMAL;
            for (int k = starts[a]; k < starts[a + 1]; k++) {
                sum += weights[k];
            }
            diagonal[a] = sum;
        }
    }

    /** The matrix of some links, and of a ground for each node, which is not copied. */
    public static Laplacian of(Links links, double[] ground) {
        int[] starts = new int[links.nodes() + 1];
        links.forEach((a, b, weight) -> {
            starts[a + 1]++;
            starts[b + 1]++;
        });
        for (int a = 0; a < links.nodes(); a++) {
            starts[a + 1] += starts[a];
        }
        int[] next = starts.clone();
        int[] neighbours = new int[starts[links.nodes()]];
        float[] weights = new float[neighbours.length];
        links.forEach((a, b, weight) -> {
            neighbours[next[a]] = b;
            weights[next[a]++] = weight;
            neighbours[next[b]] = a;
            weights[next[b]++] = weight;
        });
        return new Laplacian(starts, neighbours, weights, ground);
    }

    public int size() {
        return ground.length;
    }

    /** The work of one product. */
    long work() {
        return (long) starts[size()] + size();
    }

    boolean hasLinks() {
        return starts[size()] > 0;
    }

    /** What a node's value would be if nothing but its links and its ground acted on it. */
    public double pull(int node, double[] x) {
        return linked(node, x) / diagonal[node];
    }

    private double linked(int node, double[] x) {
        double sum = 0;
        for (int k = starts[node], end = starts[node + 1]; k < end; k++) {
            sum += weights[k] * x[neighbours[k]];
        }
        return sum;
    }

    /** One entry of the product with x. */
    double product(int node, double[] x) {
        return diagonal[node] * x[node] - linked(node, x);
    }

    /** A sweep of Gauss and Seidel's iteration. */
    void relax(double[] right, double[] x, boolean forward) {
        for (int k = 0; k < x.length; k++) {
            int node = forward ? k : x.length - 1 - k;
            x[node] = (right[node] + linked(node, x)) / diagonal[node];
        }
    }

    /** Puts each node in a group with its strongest neighbour, or in group -1 if relaxing alone settles it. */
    int[] groups() {
        int[] groups = new int[size()];
        int[] sizes = new int[size()];
        Arrays.fill(groups, -1);
        int count = 0;
        for (int a = 0; a < groups.length; a++) {
            if (groups[a] >= 0 || 2 * ground[a] >= diagonal[a]) {
                continue;
            }
            int best = -1;
            double strongest = 0;
            for (int k = starts[a]; k < starts[a + 1]; k++) {
                int group = groups[neighbours[k]];
                double strength = group >= 0 && sizes[group] >= FULL_GROUP ? RELUCTANCE * weights[k] : weights[k];
                if (strength > strongest) {
                    strongest = strength;
                    best = neighbours[k];
                }
            }
            if (best >= 0) {
                if (groups[best] < 0) {
                    sizes[count] = 1;
                    groups[best] = count++;
                }
                groups[a] = groups[best];
                sizes[groups[a]]++;
            }
        }
        return groups;
    }

    /** The matrix for vectors that are constant on each group, and zero outside the groups. */
    Laplacian merged(int[] groups) {
        int count = Arrays.stream(groups).max().orElse(-1) + 1;
        int[] firstMember = new int[count];
        int[] nextMember = new int[size()];
        Arrays.fill(firstMember, -1);
        for (int a = size() - 1; a >= 0; a--) {
            if (groups[a] >= 0) {
                nextMember[a] = firstMember[groups[a]];
                firstMember[groups[a]] = a;
            }
        }
        int[] newStarts = new int[count + 1];
        int[] newNeighbours = new int[starts[size()] / 2 + 16];
        float[] newWeights = new float[newNeighbours.length];
        double[] newGround = new double[count];
        double[] sums = new double[count];
        int length = 0;
        for (int group = 0; group < count; group++) {
            for (int a = firstMember[group]; a >= 0; a = nextMember[a]) {
                newGround[group] += ground[a];
                if (length + starts[a + 1] - starts[a] > newNeighbours.length) {
                    newNeighbours = Arrays.copyOf(newNeighbours, length + length / 2 + starts[a + 1] - starts[a]);
                    newWeights = Arrays.copyOf(newWeights, newNeighbours.length);
                }
                for (int k = starts[a]; k < starts[a + 1]; k++) {
                    int other = groups[neighbours[k]];
                    if (other < 0) {
                        newGround[group] += weights[k];
                    } else if (other != group && weights[k] > 0) {
                        if (sums[other] == 0) {
                            newNeighbours[length++] = other;
                        }
                        sums[other] += weights[k];
                    }
                }
            }
            for (int k = newStarts[group]; k < length; k++) {
                newWeights[k] = (float) sums[newNeighbours[k]];
                sums[newNeighbours[k]] = 0;
            }
            newStarts[group + 1] = length;
        }
        return new Laplacian(newStarts, newNeighbours, newWeights, newGround);
    }
}
