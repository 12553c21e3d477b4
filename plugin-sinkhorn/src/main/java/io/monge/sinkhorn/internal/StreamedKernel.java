package io.monge.sinkhorn.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.SolverContext;

/** A kernel that stores nothing: each sweep computes the costs again and works in logarithms, in float64. */
record StreamedKernel(Costs costs, SolverContext context) implements GibbsKernel {
    /** Overwrites a dense row's costs with {@code level_j - C_ij / epsilon}, and returns the largest. */
    static double toLevels(double[] row, double[] columnLevels, double epsilon, Kernels kernels) {
        double inverse = 1 / epsilon;
        for (int j = 0; j < columnLevels.length; j++) {
            row[j] = columnLevels[j] - row[j] * inverse;
        }
        return kernels.max(row, columnLevels.length);
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels) {
        int n = costs.columns();
        Kernels kernels = context.kernels();
        return context.workers().sum(costs.rows(), 6L * n, (from, to) -> {
            double[] sums = new double[n];
            double[] entries = new double[n];
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                double[] levels = cursor.read(i).values();
                double top = toLevels(levels, columnLevels, epsilon, kernels);
                double sum = top == Double.NEGATIVE_INFINITY ? 1 : kernels.exp(levels, -top, entries, n);
                rowLevels[i] = rows.level(i, top + Math.log(sum));
                kernels.addScaled(rows.target(i, rowLevels[i]) / sum, entries, sums, n);
            }
            return sums;
        });
    }

    @Override
    public double errorFloor() {
        return 1e-14;
    }

    @Override
    public int newtonCost() {
        return 150;
    }
}
