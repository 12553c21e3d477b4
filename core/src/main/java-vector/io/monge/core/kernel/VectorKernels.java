package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.DOUBLES;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * Kernels on the Vector API. Each loop is a small method that keeps its vectors to itself: one that is passed to a call
 * which the JIT compiler does not inline is boxed, and the loop then runs many times slower.
 */
final class VectorKernels extends ScalarKernels {
    /** Shorter rows go to the scalar code: a small problem ends before vector code is compiled. */
    private static final int SHORT = 64;

    VectorKernels() {
        if (D < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public double sum(double[] x, int length) {
        if (length < SHORT) {
            return super.sum(x, length);
        }
        DoubleVector a = DoubleVector.zero(DOUBLES);
        DoubleVector b = a;
        int bound = length & -(2 * D);
        for (int k = 0; k < bound; k += 2 * D) {
            a = a.add(DoubleVector.fromArray(DOUBLES, x, k));
            b = b.add(DoubleVector.fromArray(DOUBLES, x, k + D));
        }
        return sum(a.add(b).toArray(), 0, D) + sum(x, bound, length);
    }

    @Override
    public double max(double[] x, int length) {
        if (length < SHORT) {
            return super.max(x, length);
        }
        DoubleVector a = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
        DoubleVector b = a;
        int bound = length & -(2 * D);
        for (int k = 0; k < bound; k += 2 * D) {
            DoubleVector u = DoubleVector.fromArray(DOUBLES, x, k);
            DoubleVector v = DoubleVector.fromArray(DOUBLES, x, k + D);
            a = a.blend(u, u.compare(GT, a));
            b = b.blend(v, v.compare(GT, b));
        }
        double[] lanes = a.blend(b, b.compare(GT, a)).toArray();
        return max(x, max(lanes, Double.NEGATIVE_INFINITY, 0, D), bound, length);
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        if (length < SHORT) {
            return super.dot(x, y, length);
        }
        DoubleVector a = DoubleVector.zero(DOUBLES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        int bound = length & -(4 * D);
        for (int k = 0; k < bound; k += 4 * D) {
            a = DoubleVector.fromArray(DOUBLES, x, k).fma(DoubleVector.fromArray(DOUBLES, y, k), a);
            b = DoubleVector.fromArray(DOUBLES, x, k + D).fma(DoubleVector.fromArray(DOUBLES, y, k + D), b);
            c = DoubleVector.fromArray(DOUBLES, x, k + 2 * D).fma(DoubleVector.fromArray(DOUBLES, y, k + 2 * D), c);
            d = DoubleVector.fromArray(DOUBLES, x, k + 3 * D).fma(DoubleVector.fromArray(DOUBLES, y, k + 3 * D), d);
        }
        return sum(a.add(b).add(c.add(d)).toArray(), 0, D) + dot(x, y, bound, length);
    }

    @Override
    public double exp(double[] x, double shift, double[] out, int length) {
        if (length < SHORT) {
            return super.exp(x, shift, out, length);
        }
        int bound = DOUBLES.loopBound(length);
        VectorMath.exp(x == out ? Arrays.copyOf(x, bound) : x, shift, out, bound);
        exp(x, shift, out, bound, length);
        return sum(out, length);
    }

    @Override
    public void log(double[] x, double[] out, int length) {
        int bound = length < SHORT ? 0 : DOUBLES.loopBound(length);
        int done = VectorMath.log(x, out, 0, bound);
        while (done < bound) {
            log(x, out, done, done + D);
            done = VectorMath.log(x, out, done + D, bound);
        }
        log(x, out, bound, length);
    }

    @Override
    public void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int length) {
        if (length < SHORT) {
            super.whereAbove(x, threshold, values, otherwise, out, length);
            return;
        }
        DoubleVector rest = DoubleVector.broadcast(DOUBLES, otherwise);
        int bound = DOUBLES.loopBound(length);
        for (int k = 0; k < bound; k += D) {
            VectorMask<Double> above = DoubleVector.fromArray(DOUBLES, x, k).compare(GT, threshold);
            rest.blend(DoubleVector.fromArray(DOUBLES, values, k), above).intoArray(out, k);
        }
        whereAbove(x, threshold, values, otherwise, out, bound, length);
    }

    @Override
    public void clamp(double[] x, double[] slope, double[] lower, double[] upper, int length) {
        int bound = length < SHORT ? 0 : DOUBLES.loopBound(length);
        for (int k = 0; k < bound; k += D) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, x, k);
            DoubleVector low = DoubleVector.fromArray(DOUBLES, lower, k);
            DoubleVector high = DoubleVector.fromArray(DOUBLES, upper, k);
            VectorMask<Double> below = value.compare(LT, low);
            VectorMask<Double> above = value.compare(GT, high);
            value.blend(high, above).blend(low, below).intoArray(x, k);
            DoubleVector.fromArray(DOUBLES, slope, k)
                    .blend(0.0, below)
                    .blend(0.0, above)
                    .intoArray(slope, k);
        }
        clamp(x, slope, lower, upper, bound, length);
    }

    @Override
    public int nextAbove(double[] x, double threshold, int from, int to) {
        int k = from;
        for (int last = x.length < SHORT ? -1 : to - 2 * D; k <= last; k += 2 * D) {
            VectorMask<Double> first = DoubleVector.fromArray(DOUBLES, x, k).compare(GT, threshold);
            if (first.or(DoubleVector.fromArray(DOUBLES, x, k + D).compare(GT, threshold))
                    .anyTrue()) {
                break;
            }
        }
        return super.nextAbove(x, threshold, k, to);
    }

    @Override
    public int selectAbove(double[] x, double threshold, int[] indices, int limit, int length) {
        int count = 0;
        int bound = length < SHORT ? 0 : length & -(2 * D);
        for (int k = 0; k < bound; k += 2 * D) {
            VectorMask<Double> first = DoubleVector.fromArray(DOUBLES, x, k).compare(GT, threshold);
            if (first.or(DoubleVector.fromArray(DOUBLES, x, k + D).compare(GT, threshold))
                    .anyTrue()) {
                if (count + 2 * D > limit) {
                    return select(x, threshold, indices, count, limit, k, length);
                }
                // Which lanes pass is unpredictable, so each is written and only the count depends on the test.
                for (int lane = k; lane < k + 2 * D; lane++) {
                    indices[count] = lane;
                    count += x[lane] > threshold ? 1 : 0;
                }
            }
        }
        return select(x, threshold, indices, count, limit, bound, length);
    }

    @Override
    public void expToFloat(double[] x, double shift, float[] out, int offset, int length) {
        if (length < SHORT) {
            super.expToFloat(x, shift, out, offset, length);
        } else {
            VectorFloats.exp(x, shift, out, offset, length);
        }
    }

    @Override
    public void multiply(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        VectorFloats.multiply(matrix, offset, rows, x, out, length);
    }

    @Override
    public void multiplyTransposed(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        VectorFloats.multiplyTransposed(matrix, offset, rows, x, out, length);
    }

    @Override
    public void squaredDistances(double[] point, double[][] axes, double[] out, int length) {
        if (length < SHORT) {
            super.squaredDistances(point, axes, out, length);
        } else {
            VectorDistances.squared(point, axes, out, length);
        }
    }

    @Override
    public int panelWidth() {
        return VectorDistances.PANEL_WIDTH;
    }

    @Override
    public void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
        VectorDistances.products(strip, panel, from, to, out, row, column);
    }
}
