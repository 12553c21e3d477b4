package io.monge.api.compute;

/**
 * Array arithmetic, with SIMD where the JVM allows it. Each method works on the first {@code length} elements, and an
 * output array may also be an input. A result depends on the implementation alone, never on the JIT compiler's state.
 *
 * <p>Only what the JIT compiler cannot vectorize is here: a plain loop of {@code + - * /} and {@code Math.sqrt} is just
 * as fast. The engine implements this interface, and later releases may add methods to it.
 */
public interface Kernels {
    /** {@code vector} or {@code scalar}. */
    String name();

    /** The sum of the elements. */
    double sum(double[] x, int length);

    /** The largest element, or minus infinity if there is none. NaN is passed over. */
    double max(double[] x, int length);

    /** The sum of {@code x[k] * y[k]}. */
    double dot(double[] x, double[] y, int length);

    /** The sum of {@code values[k] * weights[k]} over non-zero weights, so that an unused infinity adds nothing. */
    double weightedSum(double[] values, double[] weights, int length);

    /** {@code y[k] += scale * x[k]}. */
    void addScaled(double scale, double[] x, double[] y, int length);

    /** Sets {@code out[k] = exp(x[k] + shift)} and returns their sum. Results below 1e-300 become zero. It is
     * faster when the two arrays are distinct. */
    double exp(double[] x, double shift, double[] out, int length);

    /** Sets {@code out[k] = log(x[k])}, and minus infinity where {@code x[k] <= 0}. */
    void log(double[] x, double[] out, int length);

    /** Sets {@code out[k] = x[k] > threshold ? values[k] : otherwise}. */
    void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int length);

    /** Clamps each {@code x[k]} to its bounds, and zeroes {@code slope[k]} where that changed it. */
    void clamp(double[] x, double[] slope, double[] lower, double[] upper, int length);

    /** The first index in {@code [from, to)} with {@code x[index] > threshold}, or {@code to} if there is none. */
    int nextAbove(double[] x, double threshold, int from, int to);

    /**
     * Lists the indices with {@code x[index] > threshold} in order, and returns their count. It gives up and returns -1
     * as soon as there are more than {@code limit}.
     */
    int selectAbove(double[] x, double threshold, int[] indices, int limit, int length);

    /**
     * Sets {@code out[offset + k] = exp(x[k] + shift)} in float32, for {@code x[k] + shift <= 80}. Results below 1e-26
     * become zero, which keeps their products with moderate factors clear of slow subnormal numbers.
     */
    void expToFloat(double[] x, double shift, float[] out, int offset, int length);

    /** Sets {@code out = A x}, where A has {@code rows} rows of {@code length} floats, from {@code offset} on. */
    void multiply(float[] matrix, int offset, int rows, float[] x, float[] out, int length);

    /** Adds {@code A' x} to {@code out}, with A as in {@link #multiply}. */
    void multiplyTransposed(float[] matrix, int offset, int rows, float[] x, float[] out, int length);
}
