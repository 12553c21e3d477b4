package io.monge.core.kernel;

import java.util.Arrays;

/** Kernels in plain Java. The static methods cover a range, so that the vector kernels can use them for their tails. */
class ScalarKernels implements CoreKernels {
    static final double EXP_FLOOR = -690;
    static final double FLOAT_EXP_FLOOR = -60;

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public boolean warmUpStep() {
        return true;
    }

    @Override
    public double sum(double[] x, int length) {
        return sum(x, 0, length);
    }

    static double sum(double[] x, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += x[k];
        }
        return sum;
    }

    @Override
    public double max(double[] x, int length) {
        double max = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < length; k++) {
            if (x[k] > max) {
                max = x[k];
            }
        }
        return max;
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        return dot(x, y, 0, length);
    }

    /** In four sums, since each addition to one waits for the last. */
    static double dot(double[] x, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = from;
        for (; k < to - 3; k += 4) {
            a += x[k] * y[k];
            b += x[k + 1] * y[k + 1];
            c += x[k + 2] * y[k + 2];
            d += x[k + 3] * y[k + 3];
        }
        for (; k < to; k++) {
            a += x[k] * y[k];
        }
        return (a + b) + (c + d);
    }

    @Override
    public double weightedSum(double[] values, double[] weights, int length) {
        double plain = dot(values, weights, length);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += weights[k] == 0 ? 0 : values[k] * weights[k];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, double[] y, int length) {
        for (int k = 0; k < length; k++) {
            y[k] += scale * x[k];
        }
    }

    @Override
    public double exp(double[] x, double shift, double[] out, int length) {
        return exp(x, shift, out, 0, length);
    }

    static double exp(double[] x, double shift, double[] out, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            double power = x[k] + shift;
            out[k] = power < EXP_FLOOR ? 0 : Math.exp(power);
            sum += out[k];
        }
        return sum;
    }

    @Override
    public void log(double[] x, double[] out, int length) {
        log(x, out, 0, length);
    }

    static void log(double[] x, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] = x[k] <= 0 ? Double.NEGATIVE_INFINITY : Math.log(x[k]);
        }
    }

    @Override
    public void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int length) {
        whereAbove(x, threshold, values, otherwise, out, 0, length);
    }

    static void whereAbove(
            double[] x, double threshold, double[] values, double otherwise, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] = x[k] > threshold ? values[k] : otherwise;
        }
    }

    @Override
    public void clamp(double[] x, double[] slope, double[] lower, double[] upper, int length) {
        clamp(x, slope, lower, upper, 0, length);
    }

    static void clamp(double[] x, double[] slope, double[] lower, double[] upper, int from, int to) {
        for (int k = from; k < to; k++) {
            if (x[k] < lower[k] || x[k] > upper[k]) {
                x[k] = x[k] < lower[k] ? lower[k] : upper[k];
                slope[k] = 0;
            }
        }
    }

    @Override
    public int nextAbove(double[] x, double threshold, int from, int to) {
        int k = from;
        while (k < to && !(x[k] > threshold)) {
            k++;
        }
        return k;
    }

    @Override
    public int selectAbove(double[] x, double threshold, int[] indices, int limit, int length) {
        return select(x, threshold, indices, 0, limit, 0, length);
    }

    /** Appends to the {@code found} indices already listed. */
    static int select(double[] x, double threshold, int[] indices, int found, int limit, int from, int to) {
        int count = found;
        for (int k = from; k < to; k++) {
            if (x[k] > threshold) {
                if (count == limit) {
                    return -1;
                }
                indices[count++] = k;
            }
        }
        return count;
    }

    @Override
    public void expToFloat(double[] x, double shift, float[] out, int offset, int length) {
        for (int k = 0; k < length; k++) {
            double power = x[k] + shift;
            out[offset + k] = power < FLOAT_EXP_FLOOR ? 0 : (float) Math.exp(power);
        }
    }

    @Override
    public void multiply(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        for (int r = 0; r < rows; r++) {
            out[r] = (float) dot(matrix, offset + r * length, x, 0, length);
        }
    }

    static double dot(float[] matrix, int offset, float[] x, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += (double) (matrix[offset + k] * x[k]);
            odd += (double) (matrix[offset + k + 1] * x[k + 1]);
        }
        return even + odd + (k < to ? (double) (matrix[offset + k] * x[k]) : 0);
    }

    @Override
    public void multiplyTransposed(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        for (int r = 0; r < rows; r++) {
            addScaled(x[r], matrix, offset + r * length, out, 0, length);
        }
    }

    static void addScaled(float scale, float[] matrix, int offset, float[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] += scale * matrix[offset + k];
        }
    }

    @Override
    public void squaredDistances(double[] point, double[][] axes, double[] out, int length) {
        int k = point.length == 1 ? 1 : 2;
        if (k == 1) {
            oneAxis(point[0], axes[0], out, length);
        } else {
            twoAxes(point[0], axes[0], point[1], axes[1], out, length);
        }
        for (; k + 1 < point.length; k += 2) {
            addTwoAxes(point[k], axes[k], point[k + 1], axes[k + 1], out, length);
        }
        if (k < point.length) {
            addOneAxis(point[k], axes[k], out, length);
        }
    }

    // The JIT compiler vectorizes these four loops by itself.

    private static void oneAxis(double x, double[] xs, double[] out, int length) {
        for (int j = 0; j < length; j++) {
            out[j] = (xs[j] - x) * (xs[j] - x);
        }
    }

    private static void addOneAxis(double x, double[] xs, double[] out, int length) {
        for (int j = 0; j < length; j++) {
            out[j] += (xs[j] - x) * (xs[j] - x);
        }
    }

    private static void twoAxes(double x, double[] xs, double y, double[] ys, double[] out, int length) {
        for (int j = 0; j < length; j++) {
            double dx = xs[j] - x;
            double dy = ys[j] - y;
            out[j] = dx * dx + dy * dy;
        }
    }

    private static void addTwoAxes(double x, double[] xs, double y, double[] ys, double[] out, int length) {
        for (int j = 0; j < length; j++) {
            double dx = xs[j] - x;
            double dy = ys[j] - y;
            out[j] += dx * dx + dy * dy;
        }
    }

    @Override
    public void absoluteDistances(double[] point, double[][] axes, double[] out, int length) {
        Arrays.fill(out, 0, length, 0);
        for (int k = 0; k < point.length; k++) {
            double[] axis = axes[k];
            double at = point[k];
            for (int j = 0; j < length; j++) {
                out[j] += Math.abs(axis[j] - at);
            }
        }
    }

    @Override
    public int panelWidth() {
        return 2;
    }

    @Override
    public void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
        for (int r = 0; r < 4; r += 2) {
            double a0 = 0;
            double a1 = 0;
            double b0 = 0;
            double b1 = 0;
            for (int k = from; k < to; k++) {
                a0 += strip[4 * k + r] * panel[2 * k];
                a1 += strip[4 * k + r] * panel[2 * k + 1];
                b0 += strip[4 * k + r + 1] * panel[2 * k];
                b1 += strip[4 * k + r + 1] * panel[2 * k + 1];
            }
            out[row + r][column] += a0;
            out[row + r][column + 1] += a1;
            out[row + r + 1][column] += b0;
            out[row + r + 1][column + 1] += b1;
        }
    }
}
