package io.monge.core.scaling;

import io.monge.api.compute.RootFinder;
import io.monge.api.spi.SolverContext;
import java.util.BitSet;
import java.util.List;

/** Solves every column for its sum with the rows held fixed. The columns' root finders advance together, a step a pass. */
final class ColumnSweep {
    private final Stage stage;
    private final double[] rowShifts;
    private final double[] variables;
    private final SolverContext context;

    private ColumnSweep(Stage stage, double[] rowShifts, double[] variables, SolverContext context) {
        this.stage = stage;
        this.rowShifts = rowShifts;
        this.variables = variables.clone();
        this.context = context;
    }

    /** The new variables, starting from what an iterate has measured. */
    static double[] from(Iterate iterate, double tolerance, SolverContext context) {
        return new ColumnSweep(iterate.stage, iterate.rowShifts, iterate.variables, context)
                .run(new ColumnSums(iterate.totals, iterate.curvatures), tolerance);
    }

    /** The new variables, with all shifts at zero to begin with. */
    static double[] fromZero(Stage stage, double tolerance, SolverContext context) {
        int n = stage.prepared.columns;
        ColumnSweep sweep = new ColumnSweep(stage, new double[stage.prepared.rows], new double[n], context);
        return sweep.run(sweep.measure(), tolerance);
    }

    private double[] run(ColumnSums first, double tolerance) {
        PreparedProblem prepared = stage.prepared;
        StageMargin margin = stage.target;
        RootFinder[] finders = new RootFinder[prepared.columns];
        BitSet open = new BitSet();
        double scale = prepared.levelScale(prepared.meanDensity);
        for (int j = 0; j < finders.length; j++) {
            finders[j] = new RootFinder();
            finders[j].start(variables[j], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 4 * scale);
            open.set(j, !margin.isEmpty(j));
        }
        ColumnSums measured = first;
        while (true) {
            for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {
                double sum = measured.sums[j];
                double slope = measured.slopes[j];
                boolean moved = !margin.isMet(j, variables[j], sum, slope, tolerance)
                        && margin.advance(finders[j], j, sum, slope, prepared.signed);
                // Entropy's equation is linear in logarithms, so one whole Newton step needs no checking.
                boolean exact = prepared.regularizer.isEntropic()
                        && !prepared.clamped
                        && sum > 0
                        && Math.abs(finders[j].point() - variables[j]) < 4 * scale;
                variables[j] = finders[j].point();
                open.set(j, moved && !exact);
            }
            if (open.isEmpty()) {
                return variables;
            }
            measured = measure();
        }
    }

    private ColumnSums measure() {
        PreparedProblem prepared = stage.prepared;
        int n = prepared.columns;
        long work = 6 * (1 + prepared.costs.cells() / prepared.rows);
        List<ColumnSums> parts = context.workers().map(prepared.rows, work, (from, to) -> {
            Line line = new Line(stage);
            ColumnSums part = new ColumnSums(new double[n], new double[n]);
            for (int i = from; i < to; i++) {
                context.checkpoint();
                line.load(i, variables, false);
                line.evaluate(rowShifts[i]);
                line.cells.row.scatter(prepared.kernels, 1, line.entries, part.sums);
                line.cells.row.scatter(prepared.kernels, 1, line.slopes, part.slopes);
            }
            return part;
        });
        ColumnSums total = parts.get(0);
        for (ColumnSums part : parts.subList(1, parts.size())) {
            prepared.kernels.addScaled(1, part.sums, total.sums, n);
            prepared.kernels.addScaled(1, part.slopes, total.slopes, n);
        }
        return total;
    }

    /** Each column's sum, and its derivative in the column's shift. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record ColumnSums(double[] sums, double[] slopes) {}
}
