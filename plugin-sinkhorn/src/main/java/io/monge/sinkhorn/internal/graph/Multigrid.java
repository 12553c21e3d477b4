package io.monge.sinkhorn.internal.graph;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Laplacian}'s equations roughly, in time linear in its links. Relaxation removes the error that varies
 * from node to node, and the same method on groups of nodes removes the rest. Conjugate gradients combine the cycles, at
 * the top and wherever the graph has shrunk enough to afford two of them.
 */
public final class Multigrid {
    /** A graph with this many times less work than the last that was cycled twice is cycled twice too. */
    private static final int SHRINKAGE = 3;

    private static final double REDUCTION = 0.03;
    private static final int MOST_STEPS = 40;

    private final Laplacian matrix;
    private final Kernels kernels;
    private final Workers workers;
    private final int[] groups;
    private final boolean twice;
    private final @Nullable Multigrid coarser;

    public Multigrid(Laplacian matrix, Kernels kernels, Workers workers) {
        this(matrix, matrix.work(), kernels, workers);
    }

    private Multigrid(Laplacian matrix, long workAbove, Kernels kernels, Workers workers) {
        this.matrix = matrix;
        this.kernels = kernels;
        this.workers = workers;
        twice = SHRINKAGE * matrix.work() <= workAbove;
        groups = matrix.groups();
        coarser = matrix.hasLinks()
                ? new Multigrid(matrix.merged(groups), twice ? matrix.work() : workAbove, kernels, workers)
                : null;
    }

    public Laplacian matrix() {
        return matrix;
    }

    /** The solution, to a few per cent in the matrix's own norm. The checkpoint is run at each step, and may throw. */
    public double[] solve(double[] right, Runnable checkpoint) {
        return descend(right, MOST_STEPS, checkpoint);
    }

    /** Flexible conjugate gradients, since a cycle is not quite linear. */
    private double[] descend(double[] right, int steps, Runnable checkpoint) {
        int n = right.length;
        double[] x = new double[n];
        double[] residual = right.clone();
        double[] product = new double[n];
        double[] last = x;
        double curvature = 1;
        double gained = 0;
        for (int step = 0; step < steps; step++) {
            checkpoint.run();
            double[] direction = cycle(residual);
            kernels.addScaled(-kernels.dot(direction, product, n) / curvature, last, direction, n);
            workers.forEach(n, matrix.work() / Math.max(n, 1), (from, to) -> {
                for (int node = from; node < to; node++) {
                    product[node] = matrix.product(node, direction);
                }
            });
            curvature = kernels.dot(direction, product, n);
            double length = kernels.dot(direction, residual, n) / curvature;
            if (!(curvature > 0 && Double.isFinite(length))) {
                break;
            }
            kernels.addScaled(length, direction, x, n);
            kernels.addScaled(-length, product, residual, n);
            last = direction;
            gained += length * length * curvature;
            if (length * length * curvature < REDUCTION * REDUCTION * gained) {
                break;
            }
        }
        return x;
    }

    private double[] cycle(double[] right) {
        double[] x = new double[right.length];
        matrix.relax(right, x, true);
        if (coarser != null) {
            double[] coarse = new double[coarser.matrix.size()];
            for (int node = 0; node < x.length; node++) {
                if (groups[node] >= 0) {
                    coarse[groups[node]] += right[node] - matrix.product(node, x);
                }
            }
            double[] correction = coarser.twice ? coarser.descend(coarse, 2, () -> {}) : coarser.cycle(coarse);
            for (int node = 0; node < x.length; node++) {
                x[node] += groups[node] >= 0 ? correction[groups[node]] : 0;
            }
            matrix.relax(right, x, false);
        }
        return x;
    }
}
