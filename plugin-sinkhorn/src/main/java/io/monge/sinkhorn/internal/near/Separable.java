package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Kernels;
import java.util.Arrays;

/**
 * Products with the matrix {@code exp(scale (z - a).(x - b))}, between some nodes z of a lattice and some points x. An
 * entry is a product of one factor for each axis, and the nodes share a few coordinates. So a point takes six
 * exponentials, and an entry one multiplication. One thread reuses it.
 */
final class Separable {
    /** Points that are taken together, so that their factors stay in the cache. */
    private static final int CHUNK = 512;

    private final Lattice lattice;
    private final double scale;
    private final Kernels kernels;

    /** The nodes are gathered in lines along one axis, which the other two tell apart. */
    private final int along;

    private final int outer;
    private final int inner;
    private final int[][] steps = new int[3][0];
    private final int[] low = new int[3];
    private final int[] spans = new int[3];
    private final double[][][] factors = new double[3][0][];
    private final double[] offsets = new double[CHUNK];
    private final double[] ratios = new double[CHUNK];
    private final double[] line = new double[CHUNK];
    private final double[] chunk = new double[CHUNK];
    private int[] firstOfLine = new int[0];
    private int[] nextInLine = new int[0];
    private double[] nodeOrigin = new double[3];

    Separable(Lattice lattice, double scale, Kernels kernels) {
        this.lattice = lattice;
        this.scale = scale;
        this.kernels = kernels;
        along = lattice.dimension - 1;
        outer = (along + 1) % 3;
        inner = (along + 2) % 3;
    }

    /** Sets the nodes, by their coordinates, and the origin a. They are then numbered from 0. */
    void setNodes(double[][] axes, int from, int count, double[] origin) {
        nodeOrigin = origin;
        if (nextInLine.length < count) {
            nextInLine = new int[2 * count];
            Arrays.setAll(steps, axis -> new int[2 * count]);
        }
        double inverse = 1 / lattice.spacing;
        for (int axis = 0; axis < 3; axis++) {
            int least = Integer.MAX_VALUE;
            int most = 0;
            for (int node = 0; node < count; node++) {
                int step = (int) ((axes[axis][from + node] - lattice.origin[axis]) * inverse + 0.5);
                steps[axis][node] = step;
                least = Math.min(least, step);
                most = Math.max(most, step);
            }
            low[axis] = least;
            spans[axis] = most - least + 1;
            if (factors[axis].length < spans[axis]) {
                factors[axis] = new double[2 * spans[axis]][CHUNK];
            }
        }
        int lines = spans[outer] * spans[inner];
        firstOfLine = firstOfLine.length < lines ? new int[2 * lines] : firstOfLine;
        Arrays.fill(firstOfLine, 0, lines, -1);
        for (int node = 0; node < count; node++) {
            int index = (steps[outer][node] - low[outer]) * spans[inner] + steps[inner][node] - low[inner];
            nextInLine[node] = firstOfLine[index];
            firstOfLine[index] = node;
        }
    }

    /** For each vector of weights on the points, adds each node's weighted sum to {@code out}. The origin is b. */
    void sumOverPoints(double[][] axes, int count, double[] origin, double[][] weights, double[][] out) {
        for (int first = 0; first < count; first += CHUNK) {
            int length = Math.min(CHUNK, count - first);
            setPoints(axes, first, length, origin);
            for (int v = 0; v < weights.length; v++) {
                System.arraycopy(weights[v], first, chunk, 0, length);
                for (int index = 0; index < spans[outer] * spans[inner]; index++) {
                    if (firstOfLine[index] >= 0) {
                        multiply(chunk, index, line, length);
                    }
                    for (int node = firstOfLine[index]; node >= 0; node = nextInLine[node]) {
                        out[v][node] += kernels.dot(line, factorAlong(node), length);
                    }
                }
            }
        }
    }

    /** For each vector of weights on the nodes, sets each point's weighted sum, with the points numbered from 0. */
    void sumOverNodes(double[][] axes, int from, int count, double[] origin, double[][] weights, double[][] out) {
        for (int first = 0; first < count; first += CHUNK) {
            int length = Math.min(CHUNK, count - first);
            setPoints(axes, from + first, length, origin);
            for (int v = 0; v < weights.length; v++) {
                Arrays.fill(chunk, 0, length, 0);
                for (int index = 0; index < spans[outer] * spans[inner]; index++) {
                    if (firstOfLine[index] >= 0) {
                        Arrays.fill(line, 0, length, 0);
                        for (int node = firstOfLine[index]; node >= 0; ) {
                            node = addFour(node, weights[v], length);
                        }
                        addLine(index, length);
                    }
                }
                System.arraycopy(chunk, 0, out[v], first, length);
            }
        }
    }

    /** Adds up to four of a line's nodes in one loop, which saves most of its loads and stores, and returns the next. */
    private int addFour(int first, double[] weights, int length) {
        int second = nextInLine[first];
        int third = second < 0 ? -1 : nextInLine[second];
        int fourth = third < 0 ? -1 : nextInLine[third];
        addFour(
                weights[first],
                factorAlong(first),
                second < 0 ? 0 : weights[second],
                factorAlong(second < 0 ? first : second),
                third < 0 ? 0 : weights[third],
                factorAlong(third < 0 ? first : third),
                fourth < 0 ? 0 : weights[fourth],
                factorAlong(fourth < 0 ? first : fourth),
                length);
        return fourth < 0 ? -1 : nextInLine[fourth];
    }

    private void addFour(
            double a, double[] w, double b, double[] x, double c, double[] y, double d, double[] z, int length) {
        double[] sums = line;
        for (int k = 0; k < length; k++) {
            sums[k] += a * w[k] + b * x[k] + c * y[k] + d * z[k];
        }
    }

    private void addLine(int index, int length) {
        double[] first = factors[outer][index / spans[inner]];
        double[] second = factors[inner][index % spans[inner]];
        for (int k = 0; k < length; k++) {
            chunk[k] += line[k] * first[k] * second[k];
        }
    }

    private double[] factorAlong(int node) {
        return factors[along][steps[along][node] - low[along]];
    }

    /** Multiplies by the factors that a line's nodes share. */
    private void multiply(double[] values, int index, double[] out, int length) {
        double[] first = factors[outer][index / spans[inner]];
        double[] second = factors[inner][index % spans[inner]];
        for (int k = 0; k < length; k++) {
            out[k] = values[k] * first[k] * second[k];
        }
    }

    private void setPoints(double[][] axes, int from, int length, double[] origin) {
        for (int axis = 0; axis < 3; axis++) {
            for (int k = 0; k < length; k++) {
                offsets[k] = axes[axis][from + k] - origin[axis];
            }
            exponentials(scale * (lattice.coordinate(axis, low[axis]) - nodeOrigin[axis]), factors[axis][0], length);
            if (spans[axis] > 1) {
                // The nodes are evenly spaced, so a point's factors are a geometric series.
                exponentials(scale * lattice.spacing, ratios, length);
            }
            for (int step = 1; step < spans[axis]; step++) {
                multiply(factors[axis][step - 1], ratios, factors[axis][step], length);
            }
        }
    }

    private void exponentials(double slope, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            line[k] = slope * offsets[k];
        }
        kernels.exp(line, 0, out, length);
    }

    private static void multiply(double[] first, double[] second, double[] out, int length) {
        for (int k = 0; k < length; k++) {
            out[k] = first[k] * second[k];
        }
    }
}
