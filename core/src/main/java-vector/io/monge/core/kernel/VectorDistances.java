package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;

/** The distance kernels: direct differences for few dimensions, and register-blocked inner products for many. */
final class VectorDistances {
    /** Four points by two vectors: eight sums hide the latency of two FMA units, and twelve spill on AVX2. */
    static final int PANEL_WIDTH = 2 * D;

    private VectorDistances() {}

    static void squared(double[] point, double[][] axes, double[] out, int length) {
        int bound = DOUBLES.loopBound(length);
        int axis = point.length % 2;
        if (axis == 1) {
            firstAxis(point[0], axes[0], out, bound);
        }
        for (; axis < point.length; axis += 2) {
            twoAxes(point[axis], axes[axis], point[axis + 1], axes[axis + 1], axis > 0, out, bound);
        }
        for (int j = bound; j < length; j++) {
            double sum = 0;
            for (int k = 0; k < point.length; k++) {
                sum += (axes[k][j] - point[k]) * (axes[k][j] - point[k]);
            }
            out[j] = sum;
        }
    }

    private static void firstAxis(double x, double[] xs, double[] out, int bound) {
        for (int j = 0; j < bound; j += D) {
            DoubleVector dx = DoubleVector.fromArray(DOUBLES, xs, j).sub(x);
            dx.mul(dx).intoArray(out, j);
        }
    }

    private static void twoAxes(double x, double[] xs, double y, double[] ys, boolean add, double[] out, int bound) {
        for (int j = 0; j < bound; j += D) {
            DoubleVector dx = DoubleVector.fromArray(DOUBLES, xs, j).sub(x);
            DoubleVector dy = DoubleVector.fromArray(DOUBLES, ys, j).sub(y);
            DoubleVector sum = dy.fma(dy, dx.mul(dx));
            if (add) {
                sum.add(DoubleVector.fromArray(DOUBLES, out, j)).intoArray(out, j);
            } else {
                sum.intoArray(out, j);
            }
        }
    }

    static void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
        DoubleVector a0 = DoubleVector.fromArray(DOUBLES, out[row], column);
        DoubleVector a1 = DoubleVector.fromArray(DOUBLES, out[row], column + D);
        DoubleVector b0 = DoubleVector.fromArray(DOUBLES, out[row + 1], column);
        DoubleVector b1 = DoubleVector.fromArray(DOUBLES, out[row + 1], column + D);
        DoubleVector c0 = DoubleVector.fromArray(DOUBLES, out[row + 2], column);
        DoubleVector c1 = DoubleVector.fromArray(DOUBLES, out[row + 2], column + D);
        DoubleVector d0 = DoubleVector.fromArray(DOUBLES, out[row + 3], column);
        DoubleVector d1 = DoubleVector.fromArray(DOUBLES, out[row + 3], column + D);
        for (int k = from; k < to; k++) {
            DoubleVector y0 = DoubleVector.fromArray(DOUBLES, panel, PANEL_WIDTH * k);
            DoubleVector y1 = DoubleVector.fromArray(DOUBLES, panel, PANEL_WIDTH * k + D);
            DoubleVector x = DoubleVector.broadcast(DOUBLES, strip[4 * k]);
            a0 = x.fma(y0, a0);
            a1 = x.fma(y1, a1);
            x = DoubleVector.broadcast(DOUBLES, strip[4 * k + 1]);
            b0 = x.fma(y0, b0);
            b1 = x.fma(y1, b1);
            x = DoubleVector.broadcast(DOUBLES, strip[4 * k + 2]);
            c0 = x.fma(y0, c0);
            c1 = x.fma(y1, c1);
            x = DoubleVector.broadcast(DOUBLES, strip[4 * k + 3]);
            d0 = x.fma(y0, d0);
            d1 = x.fma(y1, d1);
        }
        a0.intoArray(out[row], column);
        a1.intoArray(out[row], column + D);
        b0.intoArray(out[row + 1], column);
        b1.intoArray(out[row + 1], column + D);
        c0.intoArray(out[row + 2], column);
        c1.intoArray(out[row + 2], column + D);
        d0.intoArray(out[row + 3], column);
        d1.intoArray(out[row + 3], column + D);
    }
}
