package io.monge.core.scaling;

import io.monge.api.driver.Backtracking;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Levenberg-Marquardt ascent on the dual with the rows eliminated, safeguarded by exact column sweeps. */
final class NewtonAscent {
    private static final int BACKTRACKS = 6;

    /** Penalized margins whose epsilon over the penalty is below this act nearly as exact ones do. */
    private static final double FLAT = 0.1;

    private final SolverContext context;
    private final Hessian hessian;

    /** The damping is this multiple of the error, so that it vanishes at the solution. */
    private double caution = 0.05;

    private boolean illConditioned;

    /** The iterate that the stored Hessian belongs to. */
    private @Nullable Iterate differentiated;

    NewtonAscent(Cells cells, SolverContext context) {
        this.context = context;
        long bytes = Math.min(Hessian.bytesPerCell(cells) * cells.costs.cells(), context.memoryAvailable() / 2);
        context.reserve(bytes, "second derivatives");
        hessian = new Hessian(cells, context.workers(), bytes);
    }

    /** Solves the rows, to an accuracy that suits the expected error, and stores the Hessian there. */
    Iterate evaluate(Stage stage, double[] variables, double[] guesses, double error) {
        hessian.neglect(Math.min(0.1, 3 * Math.sqrt(caution)) * Math.min(0.1, error));
        differentiated = null;
        double rowTolerance = Math.max(AlternatingScaling.EXACT, 0.1 * Math.min(0.01, error * error));
        rowTolerance = Math.max(rowTolerance, 0.01 * Math.min(error, context.tolerance()));
        Iterate iterate =
                RowPass.run(stage, variables, guesses, rowTolerance, hessian, context.workers(), context::checkpoint);
        differentiated = iterate;
        return iterate;
    }

    /** A better iterate, aiming no lower than the given error. */
    Iterate improve(Iterate start, double goal) {
        Iterate current = translated(start);
        if (isLopsided(current)) {
            current = sweep(current, 0.1);
        } else if (current != differentiated) {
            current = evaluate(current.stage, current.variables, current.rowShifts, current.error);
        }
        NewtonSystem system = new NewtonSystem(current, hessian, Math.max(1e-15, caution * Math.min(1, current.error)));
        double reduction = Math.min(0.1, Math.max(Math.sqrt(current.error) / 5, 0.1 * goal / current.error));
        illConditioned = system.solve(reduction, illConditioned, context::checkpoint);
        double length = longestStep(current, system.direction);
        double slope = context.kernels().dot(system.gradient, system.direction, system.direction.length);
        for (int attempt = 0; attempt < BACKTRACKS && slope > 0; attempt++) {
            Iterate trial = step(current, system, length);
            double gain = trial.merit - current.merit;
            double noise = current.noise;
            if (gain >= 1e-4 * length * slope + noise || (gain >= -noise && trial.error < current.error)) {
                if (attempt == 0 && gain + noise >= 0.3 * length * slope) {
                    caution = Math.max(1e-12, caution / 4);
                }
                return trial;
            }
            double cut = Backtracking.share(length * slope, gain);
            length *= cut;
            caution = Math.min(1e6, caution / cut);
        }
        return sweep(current, AlternatingScaling.EXACT);
    }

    /**
     * Raising every row potential and lowering every column potential alike leaves the plan as it is, and changes only
     * the totals that penalized margins ask for. At a large penalty the dual is far too flat along that line for damped
     * steps, so where the totals are much of the error this goes straight to where they agree (Séjourné, Vialard and
     * Peyré, "Faster unbalanced optimal transport: translation invariant Sinkhorn and 1-D Frank-Wolfe", AISTATS 2022).
     */
    private Iterate translated(Iterate iterate) {
        Stage stage = iterate.stage;
        int n = stage.cells.columns;
        double softness = stage.source.softness() + stage.target.softness();
        double lacking = context.kernels().sum(iterate.gradient, n);
        double wanted = context.kernels().sum(iterate.totals, n) + lacking;
        double move = stage.epsilon * Math.log(iterate.mass / wanted) / softness;
        if (!(softness < FLAT
                && Math.abs(wanted - iterate.mass) > 0.3 * iterate.error * iterate.mass
                && Double.isFinite(move))) {
            return iterate;
        }
        double[] rows = stage.source.potentials(iterate.rowShifts);
        double[] columns = stage.target.potentials(iterate.variables);
        Arrays.setAll(rows, i -> rows[i] + move);
        Arrays.setAll(columns, j -> columns[j] - move);
        double[] variables = iterate.variables.clone();
        Arrays.fill(variables, 0, n, 0);
        return evaluate(
                new Stage(stage.cells, stage.epsilon, rows, columns),
                variables,
                new double[rows.length],
                iterate.error);
    }

    private Iterate sweep(Iterate current, double tolerance) {
        return evaluate(current.stage, ColumnSweep.from(current, tolerance, context), current.rowShifts, current.error);
    }

    /** Whether much of the error lies in columns too far from their sums for a linear model to hold. */
    private static boolean isLopsided(Iterate iterate) {
        double far = 0;
        for (int j = 0; j < iterate.stage.cells.columns; j++) {
            double wanted = iterate.totals[j] + iterate.gradient[j];
            if (iterate.totals[j] < wanted / 3 || iterate.totals[j] > 3 * wanted) {
                far += Math.abs(iterate.gradient[j]);
            }
        }
        return !iterate.stage.cells.signed && far > 0.1 * iterate.error * iterate.mass;
    }

    /** Keeps each inequality's multiplier on its own side of zero: the step ends where the first one gets there. */
    private static double longestStep(Iterate current, double[] direction) {
        Cells cells = current.stage.cells;
        double length = 1;
        for (int k = cells.columns; k < direction.length; k++) {
            double multiplier = current.variables[k];
            if (cells.conditions.isEquality(k - cells.columns)) {
                continue;
            }
            if (multiplier == 0 && direction[k] * current.gradient[k] < 0) {
                direction[k] = 0;
            } else if (multiplier * direction[k] < 0) {
                length = Math.min(length, -multiplier / direction[k]);
            }
        }
        return length;
    }

    private Iterate step(Iterate current, NewtonSystem system, double length) {
        double[] variables = current.variables.clone();
        context.kernels().addScaled(length, system.direction, variables, variables.length);
        for (int k = current.stage.cells.columns; k < variables.length; k++) {
            if (Math.abs(variables[k]) < 1e-12 * Math.abs(current.variables[k])) {
                variables[k] = 0;
            }
        }
        double[] guesses = current.rowShifts.clone();
        context.kernels().addScaled(length, system.rowMoves, guesses, guesses.length);
        return evaluate(current.stage, variables, guesses, current.error);
    }
}
