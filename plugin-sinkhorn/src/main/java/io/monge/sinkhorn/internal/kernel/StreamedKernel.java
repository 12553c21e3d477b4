package io.monge.sinkhorn.internal.kernel;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.List;

/** A kernel that stores nothing: each sweep computes the costs again and works in logarithms, in float64. */
public record StreamedKernel(Costs costs, SolverContext context) implements GibbsKernel {
    /** Overwrites a dense row's costs with {@code level_j - C_ij / epsilon}, and returns the largest. */
    public static double toLevels(double[] row, double[] columnLevels, double epsilon, Kernels kernels) {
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
    public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
        List<double[]> parts = context.workers().map(costs.rows(), costs.columns(), (from, to) -> {
            double[] tops = new double[starved.length];
            Arrays.fill(tops, Double.NEGATIVE_INFINITY);
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                double[] row = cursor.read(i).values();
                for (int k = 0; k < starved.length; k++) {
                    tops[k] = Math.max(tops[k], rowLevels[i] - row[starved[k]] / epsilon);
                }
            }
            return tops;
        });
        for (double[] tops : parts) {
            for (int k = 0; k < starved.length; k++) {
                logSums[starved[k]] = Math.max(logSums[starved[k]], tops[k]);
            }
        }
    }

    /** Visits each row of the plan that the levels stand for, in order and on this thread. */
    public void forEachRow(double epsilon, double[] rowLevels, double[] columnLevels, RowVisitor visitor) {
        forEachRow(costs, context.kernels(), epsilon, rowLevels, columnLevels, visitor);
    }

    /** Likewise, without a run. */
    public static void forEachRow(
            Costs costs,
            Kernels kernels,
            double epsilon,
            double[] rowLevels,
            double[] columnLevels,
            RowVisitor visitor) {
        double[] entries = new double[costs.columns()];
        double[] levels = new double[costs.columns()];
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < costs.rows(); i++) {
            double[] row = cursor.read(i).values();
            System.arraycopy(row, 0, levels, 0, levels.length);
            toLevels(levels, columnLevels, epsilon, kernels);
            visitor.visit(i, row, entries, kernels.exp(levels, rowLevels[i], entries, entries.length));
        }
    }

    /** Receives a plan's rows, in arrays that are reused. */
    @FunctionalInterface
    public interface RowVisitor {
        /** One row's costs and entries, and the entries' sum. */
        void visit(int row, double[] costs, double[] entries, double sum);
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
