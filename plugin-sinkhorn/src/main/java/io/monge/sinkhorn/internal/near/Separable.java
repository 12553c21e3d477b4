package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Kernels;
import java.util.Arrays;

/**
 * Products with the matrix {@code exp(scale (z - a).(x - b))}, between some nodes z of a lattice and some points x. An
 * entry is a product of one factor for each axis, and the nodes share a few coordinates. So a point takes a few dozen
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
                        for (int node = firstOfLine[index]; node >= 0; node = nextInLine[node]) {
                            kernels.addScaled(weights[v][node], factorAlong(node), line, length);
                        }
                        multiply(line, index, line, length);
                        kernels.addScaled(1, line, chunk, length);
                    }
                }
                System.arraycopy(chunk, 0, out[v], first, length);
            }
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
            for (int step = 0; step < spans[axis]; step++) {
                double slope = scale * (lattice.coordinate(axis, low[axis] + step) - nodeOrigin[axis]);
                for (int k = 0; k < length; k++) {
                    line[k] = slope * offsets[k];
                }
                kernels.exp(line, 0, factors[axis][step], length);
            }
        }
    }
}
