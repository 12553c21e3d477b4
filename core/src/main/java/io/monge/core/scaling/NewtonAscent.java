package io.monge.core.scaling;

import io.monge.api.driver.Backtracking;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual of a scaling problem by damped Newton steps. Every row is solved for its own shift, which leaves a
 * concave function D of the variables v: the column shifts and the conditions' multipliers. Its gradient is what the
 * columns and conditions lack of their wanted totals. A step is
 *
 * <pre>
 * (H + caution * error * E) d = grad D(v)        v &lt;- v + t d
 * </pre>
 *
 * <p>where H is minus the Hessian, and E is the positive diagonal of {@link NewtonSystem}. As in the
 * Levenberg-Marquardt method, the caution falls after a good step and rises after a bad one. The length t starts at 1
 * and backtracks until D has gained enough. If no length does, an exact {@link ColumnSweep} is taken, which cannot
 * lose.
 *
 * <p>Each length tried costs one {@link RowPass} over the cells.
 */
final class NewtonAscent {
    private static final int BACKTRACKS = 6;

    /** Penalized margins whose epsilon over the penalty is below this act nearly as exact ones do. */
    private static final double FLAT = 0.1;

    /** Armijo's rule: a step is kept if it gains this share of what its slope promised. */
    private static final double SUFFICIENT_GAIN = 1e-4;

    /** A full step that gains this share shows a good model, where a perfect one would gain a half. */
    private static final double TRUSTED_GAIN = 0.3;

    /** The caution at the start. A trusted step divides it by {@link #RELIEF}; a cut step raises it as much as it is cut. */
    private static final double FIRST_CAUTION = 0.05;

    private static final double RELIEF = 4;

    private static final double LEAST_CAUTION = 1e-12;

    private static final double MOST_CAUTION = 1e6;

    /** Less than this is lost in the rounding of the diagonal. */
    private static final double LEAST_DAMPING = 1e-15;

    /** The loosest relative accuracy of any inner solve: of the Newton equations, a sweep, or the stored slopes. */
    private static final double LOOSE = 0.1;

    /** A column whose sum is off by this factor is beyond a linear model. */
    private static final double FAR = 3;

    /** The share of the error in such columns that calls for a sweep first. */
    private static final double FAR_SHARE = 0.1;

    /** The share of the error in the difference of the totals that calls for a translation. */
    private static final double TOTALS_SHARE = 0.3;

    /** A multiplier that a step shrinks by this factor was meant to reach zero. */
    private static final double CANCELLED = 1e-12;

    private final SolverContext context;
    private final Hessian hessian;

    /** The damping is this multiple of the error, so that it vanishes at the solution. */
    private double caution = FIRST_CAUTION;

    private boolean illConditioned;

    /** The iterate that the stored Hessian belongs to. */
    private @Nullable Iterate differentiated;

    NewtonAscent(PreparedProblem prepared, SolverContext context) {
        this.context = context;
        long bytes = Math.min(Hessian.bytesPerCell(prepared) * prepared.costs.cells(), context.memoryAvailable() / 2);
        context.reserve(bytes, "second derivatives");
        hessian = new Hessian(prepared, context.workers(), bytes);
    }

    /** Solves the rows, to an accuracy that suits the expected error, and stores the Hessian there. */
    Iterate evaluate(Stage stage, double[] variables, double[] guesses, double error) {
        // Leaving slopes out damps the step too, so fewer may go as the caution and the error fall.
        hessian.neglect(Math.min(LOOSE, 3 * Math.sqrt(caution)) * Math.min(LOOSE, error));
        differentiated = null;
        Iterate iterate = RowPass.run(
                stage, variables, guesses, rowTolerance(error), hessian, context.workers(), context::checkpoint);
        differentiated = iterate;
        return iterate;
    }

    /** A better iterate, aiming no lower than the given error. */
    Iterate improve(Iterate start, double goal) {
        Iterate current = translated(start);
        if (isLopsided(current)) {
            current = sweep(current, LOOSE);
        } else if (current != differentiated) {
            current = evaluate(current.stage, current.variables, current.rowShifts, current.error);
        }
        NewtonSystem system =
                new NewtonSystem(current, hessian, Math.max(LEAST_DAMPING, caution * Math.min(1, current.error)));
        illConditioned = system.solve(reduction(current.error, goal), illConditioned, context::checkpoint);
        double length = longestStep(current, system.direction);
        double slope = context.kernels().dot(system.gradient, system.direction, system.direction.length);
        for (int attempt = 0; attempt < BACKTRACKS && slope > 0; attempt++) {
            Iterate trial = step(current, system, length);
            double gain = trial.merit - current.merit;
            double noise = current.noise;
            if (gain >= SUFFICIENT_GAIN * length * slope + noise || (gain >= -noise && trial.error < current.error)) {
                if (attempt == 0 && gain + noise >= TRUSTED_GAIN * length * slope) {
                    caution = Math.max(LEAST_CAUTION, caution / RELIEF);
                }
                return trial;
            }
            double cut = Backtracking.share(length * slope, gain);
            length *= cut;
            caution = Math.min(MOST_CAUTION, caution / cut);
        }
        return sweep(current, AlternatingScaling.EXACT);
    }

    /** A tenth of the squared error, which a Newton step may reach, but no finer than a hundredth of what is needed. */
    private double rowTolerance(double error) {
        double reachable = Math.max(AlternatingScaling.EXACT, 0.1 * Math.min(0.01, error * error));
        return Math.max(reachable, 0.01 * Math.min(error, context.tolerance()));
    }

    /**
     * How far to reduce the Newton equations' residual. The root of the error keeps convergence superlinear, and there is
     * no use in aiming below a tenth of the goal.
     */
    private static double reduction(double error, double goal) {
        return Math.min(LOOSE, Math.max(Math.sqrt(error) / 5, 0.1 * goal / error));
    }

    /**
     * Raising every row potential and lowering every column potential alike leaves the plan as it is, and changes only
     * the totals that penalized margins ask for. At a large penalty the dual is far too flat along that line for damped
     * steps, so where the totals are much of the error this goes straight to where they agree (Séjourné, Vialard and
     * Peyré, "Faster unbalanced optimal transport: translation invariant Sinkhorn and 1-D Frank-Wolfe", AISTATS 2022).
     */
    private Iterate translated(Iterate iterate) {
        Stage stage = iterate.stage;
        int n = stage.prepared.columns;
        double softness = stage.source.softness() + stage.target.softness();
        double lacking = context.kernels().sum(iterate.gradient, n);
        double wanted = context.kernels().sum(iterate.totals, n) + lacking;
        double move = stage.epsilon * Math.log(iterate.mass / wanted) / softness;
        if (!(softness < FLAT
                && Math.abs(wanted - iterate.mass) > TOTALS_SHARE * iterate.error * iterate.mass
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
                new Stage(stage.prepared, stage.epsilon, rows, columns),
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
        for (int j = 0; j < iterate.stage.prepared.columns; j++) {
            double wanted = iterate.totals[j] + iterate.gradient[j];
            if (iterate.totals[j] < wanted / FAR || iterate.totals[j] > FAR * wanted) {
                far += Math.abs(iterate.gradient[j]);
            }
        }
        return !iterate.stage.prepared.signed && far > FAR_SHARE * iterate.error * iterate.mass;
    }

    /** Keeps each inequality's multiplier on its own side of zero: the step ends where the first one gets there. */
    private static double longestStep(Iterate current, double[] direction) {
        PreparedProblem prepared = current.stage.prepared;
        double length = 1;
        for (int k = prepared.columns; k < direction.length; k++) {
            double multiplier = current.variables[k];
            if (prepared.conditions.isEquality(k - prepared.columns)) {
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
        for (int k = current.stage.prepared.columns; k < variables.length; k++) {
            if (Math.abs(variables[k]) < CANCELLED * Math.abs(current.variables[k])) {
                variables[k] = 0;
            }
        }
        double[] guesses = current.rowShifts.clone();
        context.kernels().addScaled(length, system.rowMoves, guesses, guesses.length);
        return evaluate(current.stage, variables, guesses, current.error);
    }
}
