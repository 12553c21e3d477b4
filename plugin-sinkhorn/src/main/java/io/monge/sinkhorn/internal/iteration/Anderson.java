package io.monge.sinkhorn.internal.iteration;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.SmallSystems;
import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration of a fixed-point iteration {@code x <- x + r(x)}: the next point is the combination of recent
 * steps whose residual, by linear extrapolation, has the least weighted norm. Remembering k steps of n numbers takes
 * {@code 2 k n} numbers, and {@code O(k n + k^3)} operations a step.
 *
 * <p>This is type II of Walker and Ni, "Anderson acceleration for fixed-point iterations", SIAM Journal on Numerical
 * Analysis 49(4), 2011.
 */
public final class Anderson {
    private static final int MOST_STEPS = 12;
    private static final int LEAST_STEPS = 3;
    private static final double RIDGE = 1e-10;

    private final Kernels kernels;
    private final double[] rootWeights;
    private final List<double[]> residualChanges = new ArrayList<>();
    private final List<double[]> imageChanges = new ArrayList<>();
    private final double[][] gram = new double[MOST_STEPS][MOST_STEPS];
    private final int memory;
    private double @Nullable [] lastResidual;
    private double[] lastImage = new double[0];
    private int stored;

    /** It remembers fewer steps where they would take more than a quarter of the memory that is left. */
    public Anderson(double[] weights, SolverContext context) {
        kernels = context.kernels();
        long fitting = context.memoryAvailable() / 4 / (2L * Double.BYTES * weights.length);
        memory = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, fitting));
        double total = Sums.of(weights);
        rootWeights = new double[weights.length];
        Arrays.setAll(rootWeights, k -> Math.sqrt(weights[k] / total));
    }

    void forget() {
        residualChanges.clear();
        imageChanges.clear();
        lastResidual = null;
        stored = 0;
    }

    /** The next point after x, whose residual is given. A coordinate at minus infinity stays there. */
    public double[] next(double[] x, double[] residual) {
        int n = x.length;
        double[] weighted = new double[n];
        double[] image = new double[n];
        for (int k = 0; k < n; k++) {
            weighted[k] = rootWeights[k] * residual[k];
            image[k] = x[k] + residual[k];
        }
        if (lastResidual != null) {
            remember(lastResidual, weighted, image);
        }
        lastResidual = weighted;
        lastImage = image;
        double[] next = image.clone();
        double[] shares = leastSquares(weighted);
        for (int q = 0; q < shares.length; q++) {
            kernels.addScaled(-shares[q], imageChanges.get(q), next, n);
        }
        return next;
    }

    private void remember(double[] previous, double[] weighted, double[] image) {
        double[] imageChange = lastImage;
        for (int k = 0; k < image.length; k++) {
            previous[k] = weighted[k] - previous[k];
            imageChange[k] = image[k] == Double.NEGATIVE_INFINITY ? 0 : image[k] - imageChange[k];
        }
        int slot = stored++ % memory;
        if (slot == residualChanges.size()) {
            residualChanges.add(previous);
            imageChanges.add(imageChange);
        } else {
            residualChanges.set(slot, previous);
            imageChanges.set(slot, imageChange);
        }
        for (int q = 0; q < residualChanges.size(); q++) {
            gram[slot][q] = kernels.dot(previous, residualChanges.get(q), image.length);
            gram[q][slot] = gram[slot][q];
        }
    }

    private double[] leastSquares(double[] weighted) {
        int count = residualChanges.size();
        double[][] matrix = new double[count][];
        double[] right = new double[count];
        for (int q = 0; q < count; q++) {
            matrix[q] = Arrays.copyOf(gram[q], count);
            matrix[q][q] = gram[q][q] * (1 + RIDGE) + Double.MIN_NORMAL;
            right[q] = kernels.dot(residualChanges.get(q), weighted, weighted.length);
        }
        return SmallSystems.solvePositiveDefinite(matrix, right);
    }
}
