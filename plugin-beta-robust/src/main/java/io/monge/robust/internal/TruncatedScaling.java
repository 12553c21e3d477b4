package io.monge.robust.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;

/**
 * Alternating scaling under a beta potential, cut off before it can reach the far points. The problem that it heads
 * for is
 *
 * <pre>
 * minimise &lt;C, P&gt; + epsilon sum_ij (P_ij^beta - beta P_ij + beta - 1) / (beta (beta - 1))
 * </pre>
 *
 * <p>over the plans with the given margins, for a beta above 1. Its plans have the form
 *
 * <pre>
 * P_ij = max(base_ij, 0)^(1 / (beta - 1))      base_ij = 1 + row_i + column_j - (beta - 1) C_ij / epsilon
 * </pre>
 *
 * <p>From terms of zero, an iteration takes one bounded Newton step in each row's term and then in each column's
 * ({@link LineSums#step}). A step raises a base by a bounded amount, so after a known number of iterations every cell
 * that costs the threshold or more is still empty. Only the cheaper cells are stored, and an iteration passes twice
 * over those.
 *
 * <p>This is Algorithm 5, and the guarantee is Proposition 1, of Nakamura, "Robust computation of optimal transport by
 * β-potential regularization", master's thesis, University of Tokyo, 2022.
 */
public final class TruncatedScaling {
    private final Matrix costs;
    private final SolverContext context;
    private final double power;
    private final double slope;
    private final double[] rowTerms;
    private final double[] columnTerms;
    private final long workPerRow;

    /** A view of the plan for the given terms, which the caller steps in place. The columns may be only some of the problem's. */
    public TruncatedScaling(
            double beta,
            double epsilon,
            NearCells cells,
            double[] rowTerms,
            double[] columnTerms,
            SolverContext context) {
        costs = cells.costs;
        this.context = context;
        this.rowTerms = rowTerms;
        this.columnTerms = columnTerms;
        power = 1 / (beta - 1);
        slope = (beta - 1) / epsilon;
        workPerRow = 20 + 10 * costs.storedEntries() / rowTerms.length;
    }

    /** What the rows' Newton steps need. */
    public LineSums rows() {
        LineSums rows = new LineSums(rowTerms.length);
        Kernels kernels = context.kernels();
        context.workers().forEach(rowTerms.length, workPerRow, (from, to) -> {
            ActiveRow active = new ActiveRow();
            for (int i = from; i < to; i++) {
                active.load(i);
                rows.add(
                        i,
                        kernels.sum(active.entries, active.count),
                        kernels.sum(active.curvatures, active.count),
                        kernels.max(active.bases, active.count));
            }
        });
        return rows;
    }

    /** What the columns' Newton steps need. */
    public LineSums columns() {
        return context
                .workers()
                .map(rowTerms.length, workPerRow, (from, to) -> {
                    LineSums columns = new LineSums(columnTerms.length);
                    ActiveRow active = new ActiveRow();
                    for (int i = from; i < to; i++) {
                        active.load(i);
                        for (int k = 0; k < active.count; k++) {
                            columns.add(active.row.column(k), active.entries[k], active.curvatures[k], active.bases[k]);
                        }
                    }
                    return columns;
                })
                .stream()
                .reduce(LineSums::merge)
                .orElseThrow();
    }

    /** The current plan, for columns of the given weights. */
    public Plan plan(double[] target) {
        Matrix.SparseBuilder plan = Matrix.sparse(rowTerms.length, columnTerms.length);
        ActiveRow active = new ActiveRow();
        for (int i = 0; i < rowTerms.length; i++) {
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
        final Row row = new Row(columnTerms.length);
        final double[] bases = row.values();
        final double[] entries = new double[columnTerms.length];
        final double[] curvatures = new double[columnTerms.length];
        private final int[] selected = new int[columnTerms.length];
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
