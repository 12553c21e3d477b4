package io.monge.sinkhorn.internal.kernel;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The kernel of a grid, applied one axis at a time: a Gaussian blur, in logarithms. It stores one row an axis. */
public final class GridKernel implements GibbsKernel, LogKernel {
    /** A sum below this may have lost terms to underflow, and is taken again in logarithms. */
    private static final double TRUSTED = 1e-280;

    private final int[] shape;
    private final Kernels kernels;
    private final Workers workers;

    private final Runnable checkpoint;

    public GridKernel(GridGeometry grid, SolverContext context, Runnable checkpoint) {
        this(grid, context.kernels(), context.workers(), checkpoint);
    }

    private GridKernel(GridGeometry grid, Kernels kernels, Workers workers, Runnable checkpoint) {
        shape = grid.shape();
        this.kernels = kernels;
        this.workers = workers;
        this.checkpoint = checkpoint;
    }

    /** A kernel for a result to keep: it holds nothing of a run, works on its caller's thread, and is never stopped. */
    public static GridKernel detached(GridGeometry grid, Kernels kernels) {
        return new GridKernel(grid, kernels, new CallerOnly(), () -> {});
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels) {
        double[] logSums = blur(columnLevels, epsilon);
        Arrays.setAll(rowLevels, i -> rows.level(i, logSums[i]));
        return sums(columnLevels, rowLevels, epsilon);
    }

    /** A plan's sums on the side whose levels come first. */
    public double[] sums(double[] own, double[] other, double epsilon) {
        double[] sums = blur(other, epsilon);
        Arrays.setAll(sums, k -> Math.exp(sums[k] + own[k]));
        return sums;
    }

    @Override
    public double[] toBins(double[] supportLevels, double epsilon) {
        return blur(supportLevels, epsilon);
    }

    @Override
    public double[] toSupport(double[] binLevels, double epsilon) {
        return blur(binLevels, epsilon);
    }

    /** The cost is a sum over axes, and each term is a blur whose kernel along that axis carries the squared distance. */
    @Override
    public double cost(double[] supportLevels, double[] binLevels, double epsilon) {
        return IntStream.range(0, shape.length)
                .mapToObj(axis -> blur(binLevels, epsilon, axis))
                .flatMapToDouble(
                        logs -> IntStream.range(0, logs.length).mapToDouble(r -> Math.exp(logs[r] + supportLevels[r])))
                .sum();
    }

    /** For each cell, {@code log sum_j exp(levels_j - distance^2 / epsilon)}. */
    public double[] blur(double[] levels, double epsilon) {
        return blur(levels, epsilon, -1);
    }

    private double[] blur(double[] levels, double epsilon, int weightedAxis) {
        double[] values = levels;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            values = blurLastAxis(values, shape[axis], epsilon, axis == weightedAxis);
        }
        return values;
    }

    /** Blurs along the fastest axis and makes it the slowest, so that after every axis the order is back. */
    private double[] blurLastAxis(double[] values, int length, double epsilon, boolean weighted) {
        int lines = values.length / length;
        double[] exponents = new double[2 * length - 1];
        for (int k = 0; k < exponents.length; k++) {
            double squared = (double) (k - length + 1) * (k - length + 1);
            exponents[k] = (weighted ? Math.log(squared) : 0) - squared / epsilon;
        }
        double[] gaussian = new double[exponents.length];

        kernels.exp(exponents, 0, gaussian, exponents.length);
        double[] out = new double[values.length];
        workers.forEach(lines, (long) length * length, (from, to) -> {
            double[] line = new double[length];
            double[] scaled = new double[length];
            double[] window = new double[length];
            double[] spare = new double[length];
            for (int l = from; l < to; l++) {
                checkpoint.run();
                System.arraycopy(values, l * length, line, 0, length);
                double top = kernels.max(line, length);
                kernels.exp(line, top == Double.NEGATIVE_INFINITY ? 0 : -top, scaled, length);
                for (int x = 0; x < length; x++) {
                    System.arraycopy(gaussian, length - 1 - x, window, 0, length);
                    double sum = kernels.dot(window, scaled, length);
                    double logSum = top + Math.log(sum);
                    if (sum < TRUSTED && top > Double.NEGATIVE_INFINITY) {
                        System.arraycopy(exponents, length - 1 - x, window, 0, length);
                        kernels.addScaled(1, line, window, length);
                        double peak = kernels.max(window, length);
                        logSum = peak == Double.NEGATIVE_INFINITY
                                ? peak
                                : peak + Math.log(kernels.exp(window, -peak, spare, length));
                    }
                    out[x * lines + l] = logSum;
                }
            }
        });
        return out;
    }

    @Override
    public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
        System.arraycopy(blur(rowLevels, epsilon), 0, logSums, 0, logSums.length);
    }

    @Override
    public double errorFloor() {
        return 1e-14;
    }

    /** Newton's passes visit every pair of cells, and a sweep only the pairs along each axis. */
    @Override
    public int newtonCost() {
        double cells = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        return (int) Math.min(1e6, 100 + 30 * cells / Arrays.stream(shape).sum());
    }
}
