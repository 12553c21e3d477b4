package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.F;
import static io.monge.core.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;

/** The float32 kernels. Products take four rows at once, which reads the vector a quarter as often. */
final class VectorFloats {
    private static final double LN2 = Math.log(2);
    private static final float LN2_HIGH = 0x1.62e4p-1f;
    private static final float LN2_LOW = (float) (LN2 - LN2_HIGH);
    private static final float ROUNDER = 0x1.8p23f + 127;
    private static final float FLOOR = (float) ScalarKernels.FLOAT_EXP_FLOOR;

    private VectorFloats() {}

    static void exp(double[] x, double shift, float[] out, int offset, int length) {
        int bound = FLOATS.loopBound(length);
        narrow(x, shift, out, offset, bound);
        expInPlace(out, offset, offset + bound);
        for (int k = bound; k < length; k++) {
            out[offset + k] = x[k] + shift < FLOOR ? 0 : (float) Math.exp(x[k] + shift);
        }
    }

    /** A plain loop: a second species of float vectors would pollute type profiles, and Java 17 then boxes them all. */
    private static void narrow(double[] x, double shift, float[] out, int offset, int bound) {
        for (int k = 0; k < bound; k++) {
            out[offset + k] = (float) (x[k] + shift);
        }
    }

    private static void expInPlace(float[] x, int from, int to) {
        for (int k = from; k < to; k += F) {
            FloatVector power = FloatVector.fromArray(FLOATS, x, k);
            FloatVector rounded = power.fma(broadcast(FLOATS, (float) (1 / LN2)), broadcast(FLOATS, ROUNDER));
            FloatVector n = rounded.sub(ROUNDER);
            FloatVector r = n.fma(broadcast(FLOATS, -LN2_LOW), n.fma(broadcast(FLOATS, -LN2_HIGH), power));
            FloatVector scale = rounded.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats();
            r.fma(broadcast(FLOATS, 1 / 5040f), broadcast(FLOATS, 1 / 720f))
                    .fma(r, broadcast(FLOATS, 1 / 120f))
                    .fma(r, broadcast(FLOATS, 1 / 24f))
                    .fma(r, broadcast(FLOATS, 1 / 6f))
                    .fma(r, broadcast(FLOATS, 0.5f))
                    .fma(r, broadcast(FLOATS, 1f))
                    .fma(r, broadcast(FLOATS, 1f))
                    .mul(scale)
                    .blend(0f, power.compare(LT, FLOOR))
                    .intoArray(x, k);
        }
    }

    static void multiply(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        int bound = FLOATS.loopBound(length);
        float[] lanes = new float[4 * F];
        for (int r = 0; r < rows; r += 4) {
            int count = Math.min(4, rows - r);
            int first = offset + r * length;
            for (int done = 0; done < count; done += count == 4 ? 4 : 1) {
                // Fewer than four rows go one at a time, each standing in for all four.
                multiplyFour(matrix, first + done * length, count == 4 ? length : 0, x, lanes, bound);
                for (int q = 0; q < (count == 4 ? 4 : 1); q++) {
                    double sum = ScalarKernels.dot(matrix, first + (done + q) * length, x, bound, length);
                    for (int lane = 0; lane < F; lane++) {
                        sum += lanes[q * F + lane];
                    }
                    out[r + done + q] = (float) sum;
                }
            }
        }
    }

    private static void multiplyFour(float[] matrix, int first, int stride, float[] x, float[] lanes, int bound) {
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

    static void multiplyTransposed(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        int bound = FLOATS.loopBound(length);
        int grouped = rows & -4;
        for (int r = 0; r < grouped; r += 4) {
            addFour(matrix, offset + r * length, length, x, r, out, bound);
        }
        for (int r = 0; r < rows; r++) {
            ScalarKernels.addScaled(x[r], matrix, offset + r * length, out, r < grouped ? bound : 0, length);
        }
    }

    private static void addFour(float[] matrix, int first, int stride, float[] x, int row, float[] out, int bound) {
        FloatVector a = broadcast(FLOATS, x[row]);
        FloatVector b = broadcast(FLOATS, x[row + 1]);
        FloatVector c = broadcast(FLOATS, x[row + 2]);
        FloatVector d = broadcast(FLOATS, x[row + 3]);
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
}
