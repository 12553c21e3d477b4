package io.monge.core.kernel;

/**
 * The constants of the exponential and the logarithm, which are computed by range reduction and a series, to a few units
 * in the last place. The Vector API's own give different bits before and after compilation, and are vectorized on some
 * processors only.
 *
 * <pre>
 * exp(x) = 2^n exp(r)                                 with |r| at most log(2) / 2
 * log(x) = n log(2) + 2 atanh((m - 1) / (m + 1))      with m between sqrt(1/2) and sqrt(2)
 * </pre>
 */
final class Series {
    static final double LN2 = 0x1.62e42fefa39efp-1;
    static final double LN2_HIGH = 0x1.62e42feep-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final double EXP_CEILING = 709;
    static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    static final long ONE_BITS = 0x3ff0000000000000L;
    static final long TWO_TO_52_BITS = 0x4330000000000000L;

    static final float FLOAT_LN2_HIGH = 0x1.62e4p-1f;
    static final float FLOAT_LN2_LOW = (float) (LN2 - FLOAT_LN2_HIGH);
    static final float FLOAT_ROUNDER = 0x1.8p23f + 127;
    static final float FLOAT_FLOOR = (float) ScalarKernels.FLOAT_EXP_FLOOR;

    private Series() {}

    /** Sets {@code out} to exp(r) for {@code x + shift}. The JIT compiler vectorizes each loop only if it is short. */
    static void expOfRemainder(double[] x, double shift, double[] out, int bound) {
        remainder(x, shift, out, bound);
        taylor(out, bound);
    }

    private static void remainder(double[] x, double shift, double[] out, int bound) {
        for (int k = 0; k < bound; k++) {
            double power = x[k] + shift;
            double n = Math.fma(power, 1 / LN2, ROUNDER) - ROUNDER;
            out[k] = Math.fma(n, -LN2_LOW, Math.fma(n, -LN2_HIGH, power));
        }
    }

    private static void taylor(double[] x, int bound) {
        for (int k = 0; k < bound; k++) {
            double r = x[k];
            double sum = Math.fma(r, 1 / 479001600.0, 1 / 39916800.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 3628800.0), r, 1 / 362880.0), r, 1 / 40320.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 5040.0), r, 1 / 720.0), r, 1 / 120.0);
            sum = Math.fma(Math.fma(Math.fma(sum, r, 1 / 24.0), r, 1 / 6.0), r, 0.5);
            x[k] = Math.fma(Math.fma(sum, r, 1), r, 1);
        }
    }
}
