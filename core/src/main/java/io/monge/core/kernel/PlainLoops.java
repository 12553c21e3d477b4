package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.PANEL_WIDTH;
import static io.monge.core.kernel.Series.EXP_CEILING;
import static io.monge.core.kernel.Series.LN2;
import static io.monge.core.kernel.Series.ONE_BITS;
import static io.monge.core.kernel.Series.ROUNDER;
import static io.monge.core.kernel.Series.SQRT_HALF_BITS;

/** The loops in plain Java, which is fast within milliseconds of its first call. */
final class PlainLoops implements Loops {
    private final ThreadLocal<FloatBlocks> floats = ThreadLocal.withInitial(FloatBlocks::new);

    @Override
    public double sum(double[] x, int bound) {
        double total = 0;
        for (int lane = 0; lane < D; lane += 2) {
            double a0 = 0;
            double a1 = 0;
            double b0 = 0;
            double b1 = 0;
            for (int k = lane; k < bound; k += 2 * D) {
                a0 += x[k];
                a1 += x[k + 1];
                b0 += x[k + D];
                b1 += x[k + D + 1];
            }
            total += a0 + b0;
            total += a1 + b1;
        }
        return total;
    }

    @Override
    public double dot(double[] x, double[] y, int bound) {
        double total = 0;
        for (int lane = 0; lane < D; lane++) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = lane; k < bound; k += 4 * D) {
                a = Math.fma(x[k], y[k], a);
                b = Math.fma(x[k + D], y[k + D], b);
                c = Math.fma(x[k + 2 * D], y[k + 2 * D], c);
                d = Math.fma(x[k + 3 * D], y[k + 3 * D], d);
            }
            total += (a + b) + (c + d);
        }
        return total;
    }

    @Override
    public void scaleByPowerOfTwo(double[] x, double shift, double[] out, int bound) {
        for (int k = 0; k < bound; k++) {
            double power = x[k] + shift;
            double scale = Double.longBitsToDouble(Double.doubleToRawLongBits(Math.fma(power, 1 / LN2, ROUNDER)) << 52);
            out[k] = power < ScalarKernels.EXP_FLOOR
                    ? 0
                    : power > EXP_CEILING ? Double.POSITIVE_INFINITY : scale * out[k];
        }
    }

    @Override
    public int log(double[] x, double[] out, int from, int bound) {
        int end = from;
        while (end < bound && (x[end] <= 0 || (x[end] >= Double.MIN_NORMAL && x[end] <= Double.MAX_VALUE))) {
            end++;
        }
        end -= (end - from) % D;
        for (int k = from; k < end; k++) {
            long bits = Double.doubleToRawLongBits(x[k]) + (ONE_BITS - SQRT_HALF_BITS);
            double n = (int) (bits >>> 52) - 1023;
            double m = Double.longBitsToDouble((bits & ((1L << 52) - 1)) + SQRT_HALF_BITS);
            double s = (m - 1) / (m + 1);
            double z = s * s;
            double series = Math.fma(Math.fma(Math.fma(z, 2 / 19.0, 2 / 17.0), z, 2 / 15.0), z, 2 / 13.0);
            series = Math.fma(Math.fma(Math.fma(series, z, 2 / 11.0), z, 2 / 9.0), z, 2 / 7.0);
            series = Math.fma(Math.fma(Math.fma(series, z, 2 / 5.0), z, 2 / 3.0), z, 2);
            out[k] = x[k] <= 0 ? Double.NEGATIVE_INFINITY : Math.fma(n, LN2, series * s);
        }
        return end;
    }

    @Override
    public void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int bound) {
        ScalarKernels.whereAbove(x, threshold, values, otherwise, out, 0, bound);
    }

    @Override
    public void clamp(double[] x, double[] slope, double[] lower, double[] upper, int bound) {
        ScalarKernels.clamp(x, slope, lower, upper, 0, bound);
    }

    @Override
    public int selectAbove(double[] x, double threshold, int[] indices, int limit, int length) {
        return ScalarKernels.select(x, threshold, indices, 0, limit, 0, length);
    }

    @Override
    public void exp(float[] x, int from, int to) {
        floats.get().exp(x, from, to);
    }

    @Override
    public void multiplyFour(float[] matrix, int first, int stride, float[] x, float[] lanes, int bound) {
        floats.get().multiplyFour(matrix, first, stride, x, lanes, bound);
    }

    @Override
    public void addFour(float[] matrix, int first, int stride, float[] x, int row, float[] out, int bound) {
        floats.get().addFour(matrix, first, stride, x, row, out, bound);
    }

    @Override
    public void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
        for (int lane = 0; lane < PANEL_WIDTH; lane += 2) {
            int j = column + lane;
            double a0 = out[row][j];
            double a1 = out[row][j + 1];
            double b0 = out[row + 1][j];
            double b1 = out[row + 1][j + 1];
            double c0 = out[row + 2][j];
            double c1 = out[row + 2][j + 1];
            double d0 = out[row + 3][j];
            double d1 = out[row + 3][j + 1];
            for (int k = from; k < to; k++) {
                double y0 = panel[PANEL_WIDTH * k + lane];
                double y1 = panel[PANEL_WIDTH * k + lane + 1];
                a0 = Math.fma(strip[4 * k], y0, a0);
                a1 = Math.fma(strip[4 * k], y1, a1);
                b0 = Math.fma(strip[4 * k + 1], y0, b0);
                b1 = Math.fma(strip[4 * k + 1], y1, b1);
                c0 = Math.fma(strip[4 * k + 2], y0, c0);
                c1 = Math.fma(strip[4 * k + 2], y1, c1);
                d0 = Math.fma(strip[4 * k + 3], y0, d0);
                d1 = Math.fma(strip[4 * k + 3], y1, d1);
            }
            out[row][j] = a0;
            out[row][j + 1] = a1;
            out[row + 1][j] = b0;
            out[row + 1][j + 1] = b1;
            out[row + 2][j] = c0;
            out[row + 2][j + 1] = c1;
            out[row + 3][j] = d0;
            out[row + 3][j + 1] = d1;
        }
    }
}
