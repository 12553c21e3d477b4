package io.monge.core.scaling;

import io.monge.api.compute.RootFinder;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.BitSet;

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
                .run(iterate.totals, iterate.curvatures, tolerance);
    }

    /** The new variables, with all shifts at zero to begin with. */
    static double[] fromZero(Stage stage, double tolerance, SolverContext context) {
        int n = stage.cells.columns;
        ColumnSweep sweep = new ColumnSweep(stage, new double[stage.cells.rows], new double[n], context);
        double[][] measured = sweep.measure();
        return sweep.run(measured[0], measured[1], tolerance);
    }

    private double[] run(double[] firstSums, double[] firstSlopes, double tolerance) {
        Cells cells = stage.cells;
        Side side = stage.target;
        RootFinder[] finders = new RootFinder[cells.columns];
        BitSet open = new BitSet();
        double scale = cells.levelScale(cells.meanDensity);
        for (int j = 0; j < finders.length; j++) {
            finders[j] = new RootFinder();
            finders[j].start(variables[j], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 4 * scale);
            open.set(j, !side.isEmpty(j));
        }
        double[][] measured = {firstSums, firstSlopes};
        while (true) {
            for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {
                double sum = measured[0][j];
                double slope = measured[1][j];
                boolean moved = !side.isMet(j, variables[j], sum, slope, tolerance)
                        && side.advance(finders[j], j, sum, slope, cells.signed);
                // Entropy's equation is linear in logarithms, so one whole Newton step needs no checking.
                boolean exact = cells.regularizer.isEntropic()
                        && !cells.clamped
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

    /** The column sums and their slopes. */
    private double[][] measure() {
        Cells cells = stage.cells;
        int n = cells.columns;
        double[] both = context.workers().sum(cells.rows, 6 * (1 + cells.costs.cells() / cells.rows), (from, to) -> {
            Line line = new Line(stage);
            double[] sums = new double[2 * n];
            double[] slopes = new double[n];
            for (int i = from; i < to; i++) {
                context.checkpoint();
                line.load(i, variables, false);
                line.evaluate(rowShifts[i]);
                line.row.scatter(cells.kernels, 1, line.entries, sums);
                line.row.scatter(cells.kernels, 1, line.slopes, slopes);
            }
            System.arraycopy(slopes, 0, sums, n, n);
            return sums;
        });
        return new double[][] {both, Arrays.copyOfRange(both, n, 2 * n)};
    }
}
