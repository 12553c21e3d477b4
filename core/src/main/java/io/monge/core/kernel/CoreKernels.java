package io.monge.core.kernel;

import io.monge.api.compute.Kernels;

/** The public kernels, and those that only the engine's costs and products need. */
public interface CoreKernels extends Kernels {
    /** Works for a moment on getting the kernels compiled. True if nothing is left to do. */
    boolean warmUpStep();

    /** Announces about so many multiplications in {@link #products}, so that they can be compiled first if that pays. */
    default void expectProducts(double count) {}

    /** How many target points lie side by side in a panel of {@link #products}. */
    int panelWidth();

    /** Sets {@code out[j]} to the squared distance from the point to target j, whose coordinates are {@code axes[k][j]}. */
    void squaredDistances(double[] point, double[][] axes, double[] out, int length);

    /** As {@link #squaredDistances}, for the L1 distance. */
    void absoluteDistances(double[] point, double[][] axes, double[] out, int length);

    /**
     * Adds the inner products of four points with a panel of targets, over coordinates {@code [from, to)}.
     *
     * @param strip four interleaved points: coordinate k of point r is {@code strip[4 * k + r]}
     * @param panel {@link #panelWidth()} points, interleaved likewise
     * @param out receives point r's products at {@code out[row + r][column...]}
     */
    void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column);
}
