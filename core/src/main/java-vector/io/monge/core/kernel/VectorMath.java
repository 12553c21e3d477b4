package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * Exponential and logarithm by range reduction and a series, to a few units in the last place. The Vector API's own
 * give different bits before and after compilation, and are vectorized on some processors only.
 */
final class VectorMath {
    private static final double LN2 = Math.log(2);
    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the low bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private static final double EXP_CEILING = 709;
    private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long ONE_BITS = Double.doubleToLongBits(1);
    private static final long TWO_TO_52_BITS = Double.doubleToLongBits(0x1p52);

    private VectorMath() {}

    /** {@code exp(x) = 2^n exp(r)} with {@code |r| <= log(2) / 2}. The two arrays are distinct. */
    static void exp(double[] x, double shift, double[] out, int bound) {
        expOfRemainder(x, shift, out, bound);
        scaleByPowerOfTwo(x, shift, out, bound);
    }

    /** Taylor's series, as a plain loop: the JIT compiler vectorizes it, and far sooner than the Vector API's form. */
    private static void expOfRemainder(double[] x, double shift, double[] out, int bound) {
        for (int k = 0; k < bound; k++) {
            double power = x[k] + shift;
            double n = Math.fma(power, 1 / LN2, ROUNDER) - ROUNDER;
            out[k] = Math.fma(n, -LN2_LOW, Math.fma(n, -LN2_HIGH, power));
        }
        for (int k = 0; k < bound; k++) {
            double r = out[k];
            double sum = Math.fma(r, 1 / 479001600.0, 1 / 39916800.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 3628800.0), r, 1 / 362880.0), r, 1 / 40320.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 5040.0), r, 1 / 720.0), r, 1 / 120.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 24.0), r, 1 / 6.0), r, 0.5);
            out[k] = Math.fma(Math.fma(sum, r, 1), r, 1);
        }
    }

    private static void scaleByPowerOfTwo(double[] x, double shift, double[] out, int bound) {
        for (int k = 0; k < bound; k += D) {
            DoubleVector power = DoubleVector.fromArray(DOUBLES, x, k).add(shift);
            power.fma(broadcast(DOUBLES, 1 / LN2), broadcast(DOUBLES, ROUNDER))
                    .reinterpretAsLongs()
                    .lanewise(LSHL, 52)
                    .reinterpretAsDoubles()
                    .mul(DoubleVector.fromArray(DOUBLES, out, k))
                    .blend(0.0, power.compare(LT, ScalarKernels.EXP_FLOOR))
                    .blend(Double.POSITIVE_INFINITY, power.compare(GT, EXP_CEILING))
                    .intoArray(out, k);
        }
    }

    /**
     * {@code log(x) = n log(2) + 2 atanh((m - 1) / (m + 1))} with m between {@code sqrt(1/2)} and {@code sqrt(2)}.
     *
     * @return where it stopped: at the bound, or at a vector with a subnormal, infinite or NaN element
     */
    static int log(double[] x, double[] out, int from, int bound) {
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
            DoubleVector series = z.fma(broadcast(DOUBLES, 2 / 19.0), broadcast(DOUBLES, 2 / 17.0))
                    .fma(z, broadcast(DOUBLES, 2 / 15.0))
                    .fma(z, broadcast(DOUBLES, 2 / 13.0))
                    .fma(z, broadcast(DOUBLES, 2 / 11.0))
                    .fma(z, broadcast(DOUBLES, 2 / 9.0))
                    .fma(z, broadcast(DOUBLES, 2 / 7.0))
                    .fma(z, broadcast(DOUBLES, 2 / 5.0))
                    .fma(z, broadcast(DOUBLES, 2 / 3.0))
                    .fma(z, broadcast(DOUBLES, 2.0));
            n.fma(broadcast(DOUBLES, LN2), series.mul(s))
                    .blend(Double.NEGATIVE_INFINITY, empty)
                    .intoArray(out, k);
        }
        return bound;
    }
}
