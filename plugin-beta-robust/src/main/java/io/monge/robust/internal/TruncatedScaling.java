package io.monge.robust.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.robust.RobustTransport;
import java.util.List;

/**
 * Algorithm 5 on the cells that can become active. It works with {@code base = (beta - 1) theta + 1}, so that an entry
 * is {@code max(base, 0)^(1 / (beta - 1))} and the base is a cost term plus a row term plus a column term.
 */
final class TruncatedScaling {
    private final Matrix costs;
    private final SolverContext context;
    private final double power;
    private final double slope;
    private final double[] source;
    private final double[] target;
    private final double[] rowTerms;
    private final double[] columnTerms;
    private final long workPerRow;

    TruncatedScaling(RobustTransport problem, Matrix costs, SolverContext context) {
        this.costs = costs;
        this.context = context;
        power = 1 / (problem.beta() - 1);
        slope = (problem.beta() - 1) / problem.epsilon();
        source = problem.margins().source();
        target = problem.margins().target();
        rowTerms = new double[source.length];
        columnTerms = new double[target.length];
        workPerRow = 20 + 10 * costs.storedEntries() / source.length;
    }

    /** One Newton step for each row and then one for each column. Returns the columns' error before theirs. */
    double iterate() {
        int n = target.length;
        List<double[][]> parts = context.workers().map(source.length, workPerRow, (from, to) -> {
            double[][] columns = new double[3][n];
            ActiveRow active = new ActiveRow();
            for (int i = from; i < to; i++) {
                active.load(i);
                Kernels kernels = context.kernels();
                rowTerms[i] -= step(
                        source[i],
                        kernels.sum(active.entries, active.count),
                        kernels.sum(active.curvatures, active.count),
                        Math.max(0, kernels.max(active.bases, active.count)));
                active.load(i);
                for (int k = 0; k < active.count; k++) {
                    int j = active.row.column(k);
                    columns[0][j] += active.entries[k];
                    columns[1][j] += active.curvatures[k];
                    columns[2][j] = Math.max(columns[2][j], active.bases[k]);
                }
            }
            return columns;
        });
        double error = 0;
        for (int j = 0; j < n; j++) {
            double sum = 0;
            double curvature = 0;
            double top = 0;
            for (double[][] part : parts) {
                sum += part[0][j];
                curvature += part[1][j];
                top = Math.max(top, part[2][j]);
            }
            error += Math.abs(sum - target[j]);
            columnTerms[j] -= step(target[j], sum, curvature, top);
        }
        return error;
    }

    /** Lines 4 and 5: Newton's step, but never one that lifts an entry above the line's whole weight. */
    private double step(double weight, double sum, double curvature, double top) {
        double least = top - Math.pow(weight, 1 / power);
        return curvature > 0 && weight > 0 ? Math.max((sum - weight) / (power * curvature), least) : least;
    }

    /** The current plan. */
    Plan plan() {
        Matrix.SparseBuilder plan = Matrix.sparse(source.length, target.length);
        ActiveRow active = new ActiveRow();
        for (int i = 0; i < source.length; i++) {
            active.load(i);
            for (int k = 0; k < active.count; k++) {
                // A line without weight is brought to a base of zero, which rounding may leave a hair above.
                if (target[active.row.column(k)] > 0) {
                    plan.add(i, active.row.column(k), active.entries[k]);
                }
            }
        }
        return Plan.of(plan.build());
    }

    /** The cells of one row whose base is above zero; the others add nothing to either Newton sum. */
    private final class ActiveRow {
        final Row row = new Row(target.length);
        final double[] bases = row.values();
        final double[] entries = new double[target.length];
        final double[] curvatures = new double[target.length];
        private final int[] selected = new int[target.length];
        int count;

        void load(int i) {
            Kernels kernels = context.kernels();
            int length = row.load(costs, i).length();
            double[] terms = row.gather(columnTerms, entries);
            double start = 1 + rowTerms[i];
            for (int k = 0; k < length; k++) {
                bases[k] = start + terms[k] - slope * bases[k];
            }
            count = kernels.selectAbove(bases, 0, selected, length, length);
            row.keep(selected, count);
            kernels.log(bases, curvatures, count);
            for (int k = 0; k < count; k++) {
                curvatures[k] *= power;
            }
            kernels.exp(curvatures, 0, entries, count);
            for (int k = 0; k < count; k++) {
                curvatures[k] = entries[k] / bases[k];
            }
        }
    }
}
