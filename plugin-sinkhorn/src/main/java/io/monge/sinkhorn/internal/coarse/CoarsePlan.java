package io.monge.sinkhorn.internal.coarse;

import io.monge.api.compute.Kernels;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A small plan P with sums a and b, stored in float32 as {@code S = P_ij / sqrt(a_i b_j)}. Its largest singular value
 * is 1, and the others say how slowly Sinkhorn's iteration removes each pattern of error.
 */
final class CoarsePlan {
    /** Keeps rounding, and groups of clusters that exchange almost no mass, from being amplified without bound. */
    private static final double DAMPING = 2e-5;

    private static final double REDUCTION = 1e-2;
    private static final int MOST_STEPS = 200;
    private static final int GROUP = 4;

    private final SolverContext context;
    private final int rows;
    private final int columns;
    private final float[] matrix;
    private final double[] rowRoots;
    private final double[] columnRoots;
    private double returningShare;

    CoarsePlan(StreamedKernel kernel, double epsilon, double[] rowLevels, double[] columnLevels) {
        context = kernel.context();
        rows = rowLevels.length;
        columns = columnLevels.length;
        matrix = new float[rows * columns];
        rowRoots = new double[rows];
        columnRoots = new double[columns];
        kernel.forEachRow(epsilon, rowLevels, columnLevels, (i, costs, entries, sum) -> {
            rowRoots[i] = Math.sqrt(Math.max(sum, Double.MIN_NORMAL));
            context.kernels().addScaled(1, entries, columnRoots, columns);
        });
        Arrays.setAll(columnRoots, j -> Math.sqrt(Math.max(columnRoots[j], Double.MIN_NORMAL)));
        kernel.forEachRow(epsilon, rowLevels, columnLevels, (i, costs, entries, sum) -> {
            returningShare += context.kernels().dot(entries, entries, columns) / (rowRoots[i] * rowRoots[i]);
            for (int j = 0; j < columns; j++) {
                double entry = entries[j] / (rowRoots[i] * columnRoots[j]);
                matrix[i * columns + j] = entry < 1e-12 ? 0 : (float) entry;
            }
        });
    }

    /** The chance that mass which goes from a column to a row and back, as the plan sends it, ends in the same column. */
    double returningShare() {
        return returningShare;
    }

    /** {@code R (I - Q R)^-1 r} in the terms of {@link CoarseModel}, by conjugate gradients on {@code I - S'S}. */
    double[] rowResponse(double[] step) {
        Kernels kernels = context.kernels();
        double[] residual = new double[columns];
        Arrays.setAll(residual, j -> step[j] * columnRoots[j]);
        // A common shift changes nothing.
        kernels.addScaled(
                -kernels.dot(residual, columnRoots, columns) / kernels.dot(columnRoots, columnRoots, columns),
                columnRoots,
                residual,
                columns);
        double[] response = new double[rows];
        double[] image = new double[rows];
        double[] direction = residual.clone();
        double size = kernels.dot(residual, residual, columns);
        double goal = REDUCTION * REDUCTION * size;
        for (int count = 0; count < MOST_STEPS && size > goal; count++) {
            context.checkpoint();
            double[] product = thereAndBack(direction, image);
            Arrays.setAll(product, j -> (1 + DAMPING) * direction[j] - product[j]);
            double length = size / kernels.dot(direction, product, columns);
            if (!(length > 0)) {
                break;
            }
            kernels.addScaled(length, image, response, rows);
            kernels.addScaled(-length, product, residual, columns);
            double next = kernels.dot(residual, residual, columns);
            double kept = next / size;
            Arrays.setAll(direction, j -> residual[j] + kept * direction[j]);
            size = next;
        }
        Arrays.setAll(response, i -> response[i] / rowRoots[i]);
        return response;
    }

    /** Sets {@code image = S x}, and returns {@code S'S x}. */
    private double[] thereAndBack(double[] x, double[] image) {
        Kernels kernels = context.kernels();
        double norm = Math.sqrt(kernels.dot(x, x, columns));
        float[] unit = new float[columns];
        for (int j = 0; j < columns; j++) {
            unit[j] = (float) (x[j] / norm);
        }
        return context.workers().sum((rows + GROUP - 1) / GROUP, (long) GROUP * columns / 2, (from, to) -> {
            float[] factors = new float[GROUP];
            float[] sums = new float[columns];
            for (int first = GROUP * from; first < Math.min(rows, GROUP * to); first += GROUP) {
                int count = Math.min(GROUP, rows - first);
                kernels.multiply(matrix, first * columns, count, unit, factors, columns);
                kernels.multiplyTransposed(matrix, first * columns, count, factors, sums, columns);
                for (int r = 0; r < count; r++) {
                    image[first + r] = norm * factors[r];
                }
            }
            return IntStream.range(0, columns).mapToDouble(j -> norm * sums[j]).toArray();
        });
    }
}
