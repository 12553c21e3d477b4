package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.TreeSearch;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A problem between two sides, with a complete plan and a column potential that are improved in turn. */
final class Level {
    private static final int COARSEST = 8;

    /** Never fewer than the columns. */
    final Side rows;

    final Side columns;

    /** In the order of its rows. */
    Flows plan;

    double[] columnPotential;
    /** The row potential that showed the plan to be optimal, once one has. */
    double @Nullable [] provenRowPotential;

    private Level(Side rows, Side columns, Flows plan, double[] columnPotential) {
        this.rows = rows;
        this.columns = columns;
        this.plan = plan.byRow(rows.size());
        this.columnPotential = columnPotential;
    }

    /** Starts from the answer to a problem of about a quarter of the points, which is started in the same way. */
    static Level start(Side rows, Side columns, Refinement refinement, SolverContext context) {
        if (rows.size() <= COARSEST) {
            Flows whole = new Flows(1);
            whole.add(0, 0, Arrays.stream(rows.mass).sum());
            Flows plan = whole.splitRows(new Groups(rows.size(), 1, any -> 0), rows.mass)
                    .splitColumns(new Groups(columns.size(), 1, any -> 0), columns.mass);
            return new Level(rows, columns, plan, new double[columns.size()]);
        }
        Side fewerRows = rows.coarser(context.workers());
        boolean sameColumns = columns.size() <= Math.max(COARSEST / 2, fewerRows.size() / 4);
        Level coarse =
                start(fewerRows, sameColumns ? columns : columns.coarser(context.workers()), refinement, context);
        refinement.roughly(coarse);
        Flows plan = coarse.plan.splitRows(fewerRows.members, rows.mass);
        return sameColumns
                ? new Level(rows, columns, plan, coarse.columnPotential)
                : new Level(
                        rows,
                        columns,
                        plan.splitColumns(coarse.columns.members, columns.mass),
                        coarse.potentialAt(columns, context));
    }

    /** The largest that is feasible with the column potential. */
    double[] rowPotential(SolverContext context) {
        if (provenRowPotential != null) {
            return provenRowPotential;
        }
        return TreeSearch.of(columns.tree, columnPotential, context.workers())
                .transform(rows.tree, context.workers(), ColumnGeneration.beforeFirstPlan(context));
    }

    /** With its median at zero, since prices only rise and would lose digits. */
    private double[] potentialAt(Side finer, SolverContext context) {
        double[] potential = TreeSearch.of(rows.tree, rowPotential(context), context.workers())
                .transform(finer.tree, context.workers(), ColumnGeneration.beforeFirstPlan(context));
        double median = Ranking.quantile(columnPotential, 0.5);
        Arrays.setAll(potential, j -> potential[j] - median);
        return potential;
    }
}
