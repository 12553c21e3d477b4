package io.monge.core.kernel;

/**
 * The innermost loops of {@link LaneKernels}, over whole vectors. There are two forms, {@link PlainLoops} and one on the
 * Vector API, which do the same operations in the same order and so give the same bits. Lanes are added up one by one:
 * {@code reduceLanes} may round differently once it is compiled.
 */
interface Loops {
    /** The sum up to a bound that is a multiple of two vectors. */
    double sum(double[] x, int bound);

    /** The inner product up to a bound that is a multiple of four vectors. */
    double dot(double[] x, double[] y, int bound);

    /** The last step of an exponential: multiplies {@code out} by the power of two nearest to {@code exp(x + shift)}. */
    void scaleByPowerOfTwo(double[] x, double shift, double[] out, int bound);

    /** Takes logarithms, and returns where it stopped: at the bound, or at a vector with a subnormal, infinity or NaN. */
    int log(double[] x, double[] out, int from, int bound);

    void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int bound);

    void clamp(double[] x, double[] slope, double[] lower, double[] upper, int bound);

    /** As {@link CoreKernels#selectAbove}. */
    int selectAbove(double[] x, double threshold, int[] indices, int limit, int length);

    /** Exponentials in float32, in place. */
    void exp(float[] x, int from, int to);

    /** Four rows' products with x, a stride apart, as one vector of partial sums for each. */
    void multiplyFour(float[] matrix, int first, int stride, float[] x, float[] lanes, int bound);

    /** Adds four rows, a stride apart, times {@code x[row]} and the three that follow it. */
    void addFour(float[] matrix, int first, int stride, float[] x, int row, float[] out, int bound);

    /** As {@link CoreKernels#products}. */
    void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column);
}
