package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.F;
import static io.monge.core.kernel.Lanes.PANEL_WIDTH;
import static io.monge.core.kernel.Series.EXP_CEILING;
import static io.monge.core.kernel.Series.FLOAT_FLOOR;
import static io.monge.core.kernel.Series.FLOAT_LN2_HIGH;
import static io.monge.core.kernel.Series.FLOAT_LN2_LOW;
import static io.monge.core.kernel.Series.FLOAT_ROUNDER;
import static io.monge.core.kernel.Series.LN2;
import static io.monge.core.kernel.Series.ONE_BITS;
import static io.monge.core.kernel.Series.ROUNDER;
import static io.monge.core.kernel.Series.SQRT_HALF_BITS;
import static io.monge.core.kernel.Series.TWO_TO_52_BITS;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Each is a small method that keeps its vectors to itself: one that is passed to a call
 * which the JIT compiler does not inline is boxed, and the loop then runs many times slower.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    @Override
    public double sum(double[] x, int bound) {
        DoubleVector a = DoubleVector.zero(DOUBLES);
        DoubleVector b = a;
        for (int k = 0; k < bound; k += 2 * D) {
            a = a.add(DoubleVector.fromArray(DOUBLES, x, k));
            b = b.add(DoubleVector.fromArray(DOUBLES, x, k + D));
        }
        return ScalarKernels.sum(a.add(b).toArray(), 0, D);
    }

    @Override
    public double dot(double[] x, double[] y, int bound) {
        DoubleVector a = DoubleVector.zero(DOUBLES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int k = 0; k < bound; k += 4 * D) {
            a = DoubleVector.fromArray(DOUBLES, x, k).fma(DoubleVector.fromArray(DOUBLES, y, k), a);
            b = DoubleVector.fromArray(DOUBLES, x, k + D).fma(DoubleVector.fromArray(DOUBLES, y, k + D), b);
            c = DoubleVector.fromArray(DOUBLES, x, k + 2 * D).fma(DoubleVector.fromArray(DOUBLES, y, k + 2 * D), c);
            d = DoubleVector.fromArray(DOUBLES, x, k + 3 * D).fma(DoubleVector.fromArray(DOUBLES, y, k + 3 * D), d);
        }
        return ScalarKernels.sum(a.add(b).add(c.add(d)).toArray(), 0, D);
    }

    @Override
    public void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int bound) {
        DoubleVector rest = DoubleVector.broadcast(DOUBLES, otherwise);
        for (int k = 0; k < bound; k += D) {
            VectorMask<Double> above = DoubleVector.fromArray(DOUBLES, x, k).compare(GT, threshold);
            rest.blend(DoubleVector.fromArray(DOUBLES, values, k), above).intoArray(out, k);
        }
    }

    @Override
    public void clamp(double[] x, double[] slope, double[] lower, double[] upper, int bound) {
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
    }

    @Override
    public int selectAbove(double[] x, double threshold, int[] indices, int limit, int length) {
        int count = 0;
        int bound = length & -(2 * D);
        for (int k = 0; k < bound; k += 2 * D) {
            VectorMask<Double> first = DoubleVector.fromArray(DOUBLES, x, k).compare(GT, threshold);
            if (first.or(DoubleVector.fromArray(DOUBLES, x, k + D).compare(GT, threshold))
                    .anyTrue()) {
                if (count + 2 * D > limit) {
                    return ScalarKernels.select(x, threshold, indices, count, limit, k, length);
                }
                // Which lanes pass is unpredictable, so each is written and only the count depends on the test.
                for (int lane = k; lane < k + 2 * D; lane++) {
                    indices[count] = lane;
                    count += x[lane] > threshold ? 1 : 0;
                }
            }
        }
        return ScalarKernels.select(x, threshold, indices, count, limit, bound, length);
    }

    @Override
    public void scaleByPowerOfTwo(double[] x, double shift, double[] out, int bound) {
        for (int k = 0; k < bound; k += D) {
            DoubleVector power = DoubleVector.fromArray(DOUBLES, x, k).add(shift);
            power.fma(DoubleVector.broadcast(DOUBLES, 1 / LN2), DoubleVector.broadcast(DOUBLES, ROUNDER))
                    .reinterpretAsLongs()
                    .lanewise(LSHL, 52)
                    .reinterpretAsDoubles()
                    .mul(DoubleVector.fromArray(DOUBLES, out, k))
                    .blend(0.0, power.compare(LT, ScalarKernels.EXP_FLOOR))
                    .blend(Double.POSITIVE_INFINITY, power.compare(GT, EXP_CEILING))
                    .intoArray(out, k);
        }
    }

    @Override
    public int log(double[] x, double[] out, int from, int bound) {
        for (int k = from; k < bound; k += D) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, x, k);
            VectorMask<Double> empty = value.compare(LE, 0.0);
            VectorMask<Double> normal = value.compare(GE, Double.MIN_NORMAL).and(value.compare(LE, Double.MAX_VALUE));
            if (!normal.or(empty).allTrue()) {
                return k;
            }
            LongVector bits = value.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
            DoubleVector n = bits.lanewise(LSHR, 52)
                    .add(TWO_TO_52_BITS)
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 1023);
            DoubleVector m = bits.and((1L << 52) - 1).add(SQRT_HALF_BITS).reinterpretAsDoubles();
            DoubleVector s = m.sub(1.0).div(m.add(1.0));
            DoubleVector z = s.mul(s);
            DoubleVector series = z.fma(
                            DoubleVector.broadcast(DOUBLES, 2 / 19.0), DoubleVector.broadcast(DOUBLES, 2 / 17.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 15.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 13.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 11.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 9.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 7.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 5.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2 / 3.0))
                    .fma(z, DoubleVector.broadcast(DOUBLES, 2.0));
            n.fma(DoubleVector.broadcast(DOUBLES, LN2), series.mul(s))
                    .blend(Double.NEGATIVE_INFINITY, empty)
                    .intoArray(out, k);
        }
        return bound;
    }

    @Override
    public void exp(float[] x, int from, int to) {
        for (int k = from; k < to; k += F) {
            FloatVector power = FloatVector.fromArray(FLOATS, x, k);
            FloatVector rounded = power.fma(
                    FloatVector.broadcast(FLOATS, (float) (1 / LN2)), FloatVector.broadcast(FLOATS, FLOAT_ROUNDER));
            FloatVector n = rounded.sub(FLOAT_ROUNDER);
            FloatVector r = n.fma(
                    FloatVector.broadcast(FLOATS, -FLOAT_LN2_LOW),
                    n.fma(FloatVector.broadcast(FLOATS, -FLOAT_LN2_HIGH), power));
            FloatVector scale = rounded.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats();
            r.fma(FloatVector.broadcast(FLOATS, 1 / 5040f), FloatVector.broadcast(FLOATS, 1 / 720f))
                    .fma(r, FloatVector.broadcast(FLOATS, 1 / 120f))
                    .fma(r, FloatVector.broadcast(FLOATS, 1 / 24f))
                    .fma(r, FloatVector.broadcast(FLOATS, 1 / 6f))
                    .fma(r, FloatVector.broadcast(FLOATS, 0.5f))
                    .fma(r, FloatVector.broadcast(FLOATS, 1f))
                    .fma(r, FloatVector.broadcast(FLOATS, 1f))
                    .mul(scale)
                    .blend(0f, power.compare(LT, FLOAT_FLOOR))
                    .intoArray(x, k);
        }
    }

    @Override
    public void multiplyFour(float[] matrix, int first, int stride, float[] x, float[] lanes, int bound) {
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        int second = first + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int k = 0; k < bound; k += F) {
            FloatVector factor = FloatVector.fromArray(FLOATS, x, k);
            a = FloatVector.fromArray(FLOATS, matrix, first + k).fma(factor, a);
            b = FloatVector.fromArray(FLOATS, matrix, second + k).fma(factor, b);
            c = FloatVector.fromArray(FLOATS, matrix, third + k).fma(factor, c);
            d = FloatVector.fromArray(FLOATS, matrix, fourth + k).fma(factor, d);
        }
        a.intoArray(lanes, 0);
        b.intoArray(lanes, F);
        c.intoArray(lanes, 2 * F);
        d.intoArray(lanes, 3 * F);
    }

    @Override
    public void addFour(float[] matrix, int first, int stride, float[] x, int row, float[] out, int bound) {
        FloatVector a = FloatVector.broadcast(FLOATS, x[row]);
        FloatVector b = FloatVector.broadcast(FLOATS, x[row + 1]);
        FloatVector c = FloatVector.broadcast(FLOATS, x[row + 2]);
        FloatVector d = FloatVector.broadcast(FLOATS, x[row + 3]);
        int second = first + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int k = 0; k < bound; k += F) {
            FloatVector sum = FloatVector.fromArray(FLOATS, matrix, first + k).mul(a);
            sum = FloatVector.fromArray(FLOATS, matrix, second + k).fma(b, sum);
            sum = FloatVector.fromArray(FLOATS, matrix, third + k).fma(c, sum);
            sum = FloatVector.fromArray(FLOATS, matrix, fourth + k).fma(d, sum);
            sum.add(FloatVector.fromArray(FLOATS, out, k)).intoArray(out, k);
        }
    }

    @Override
    public void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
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
