package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.F;
import static io.monge.core.kernel.Series.FLOAT_FLOOR;
import static io.monge.core.kernel.Series.FLOAT_LN2_HIGH;
import static io.monge.core.kernel.Series.FLOAT_LN2_LOW;
import static io.monge.core.kernel.Series.FLOAT_ROUNDER;
import static io.monge.core.kernel.Series.LN2;

import java.util.Arrays;

/**
 * The plain float32 {@link Loops}, in a shape that the JIT compiler vectorizes by itself. It does so only for a short loop
 * whose arrays share one index, give or take a constant. So each piece of a row is first copied to the start of a block,
 * which costs far less than SIMD saves. Each thread has its own.
 */
final class FloatBlocks {
    private static final int BLOCK = 4096;
    private static final int FLOOR_SIZE = Float.floatToRawIntBits(-FLOAT_FLOOR);
    private static final int LEAST_NAN = Float.floatToRawIntBits(Float.POSITIVE_INFINITY) + 1;

    private final float[][] rows = new float[4][BLOCK + F];
    private final float[] vector = new float[BLOCK];

    void exp(float[] x, int from, int to) {
        for (int at = from; at < to; at += BLOCK) {
            int length = Math.min(BLOCK, to - at);
            System.arraycopy(x, at, vector, 0, length);
            reduce(vector, rows[0], rows[1], length);
            taylor(rows[1], length);
            scale(vector, rows[0], rows[1], length);
            System.arraycopy(vector, 0, x, at, length);
        }
    }

    private static void reduce(float[] x, float[] rounded, float[] remainder, int length) {
        for (int k = 0; k < length; k++) {
            float power = x[k];
            float whole = Math.fma(power, (float) (1 / LN2), FLOAT_ROUNDER);
            float n = whole - FLOAT_ROUNDER;
            rounded[k] = whole;
            remainder[k] = Math.fma(n, -FLOAT_LN2_LOW, Math.fma(n, -FLOAT_LN2_HIGH, power));
        }
    }

    private static void taylor(float[] x, int length) {
        for (int k = 0; k < length; k++) {
            float r = x[k];
            float sum = Math.fma(Math.fma(Math.fma(r, 1 / 5040f, 1 / 720f), r, 1 / 120f), r, 1 / 24f);
            x[k] = Math.fma(Math.fma(Math.fma(Math.fma(sum, r, 1 / 6f), r, 0.5f), r, 1f), r, 1f);
        }
    }

    /** Which powers lie below the floor is unpredictable, so a mask zeroes them in place of a branch. */
    private static void scale(float[] x, float[] rounded, float[] series, int length) {
        for (int k = 0; k < length; k++) {
            int bits = Float.floatToRawIntBits(x[k]);
            int size = bits & Integer.MAX_VALUE;
            // All three are negative for a power that is negative, larger in size than the floor, and not NaN.
            int kept = ~(bits & (FLOOR_SIZE - size) & (size - LEAST_NAN)) >> 31;
            float power = Float.intBitsToFloat((Float.floatToRawIntBits(rounded[k]) << 23) & kept);
            x[k] = Float.intBitsToFloat(Float.floatToRawIntBits(series[k] * power) & kept);
        }
    }

    void multiplyFour(float[] matrix, int first, int stride, float[] x, float[] lanes, int bound) {
        float[] sums = rows[0];
        Arrays.fill(lanes, 0);
        for (int at = 0; at < bound; at += BLOCK) {
            int length = Math.min(BLOCK, bound - at);
            System.arraycopy(x, at, vector, 0, length);
            for (int r = 0; r < 4; r++) {
                System.arraycopy(lanes, r * F, sums, 0, F);
                System.arraycopy(matrix, first + r * stride + at, sums, F, length);
                accumulate(sums, vector, length);
                System.arraycopy(sums, length, lanes, r * F, F);
            }
        }
    }

    /** A running sum for each lane: every entry is replaced by its product, plus the sum one vector before it. */
    private static void accumulate(float[] sums, float[] x, int length) {
        for (int k = 0; k < length; k++) {
            sums[k + F] = Math.fma(sums[k + F], x[k], sums[k]);
        }
    }

    void addFour(float[] matrix, int first, int stride, float[] x, int row, float[] out, int bound) {
        for (int at = 0; at < bound; at += BLOCK) {
            int length = Math.min(BLOCK, bound - at);
            for (int r = 0; r < 4; r++) {
                System.arraycopy(matrix, first + r * stride + at, rows[r], 0, length);
            }
            System.arraycopy(out, at, vector, 0, length);
            addRows(x[row], x[row + 1], x[row + 2], x[row + 3], length);
            System.arraycopy(vector, 0, out, at, length);
        }
    }

    private void addRows(float a, float b, float c, float d, int length) {
        float[] first = rows[0];
        float[] second = rows[1];
        float[] third = rows[2];
        float[] fourth = rows[3];
        float[] out = vector;
        for (int k = 0; k < length; k++) {
            out[k] += Math.fma(fourth[k], d, Math.fma(third[k], c, Math.fma(second[k], b, first[k] * a)));
        }
    }
}
