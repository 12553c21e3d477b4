package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The damped Newton equations at one iterate. Let S hold each entry's derivative in its level, and let r and c be its
 * row and column sums, each plus a penalized margin's own curvature. The rows' moves u and the columns' d must meet
 *
 * <pre>
 * diag(r) u + S d = rowResiduals        S' u + (diag(c) + damping * E) d = columnResiduals
 * </pre>
 *
 * <p>and eliminating u leaves the matrix {@code diag(c) + damping * E - S' diag(1 / r) S}. A linear condition is one
 * more column, whose cells are weighted by its coefficients. The diagonal E is a variable's own curvature plus a share
 * of what it would have with its mass spread evenly, so a column without slopes is still damped.
 *
 * <p>The matrix is never formed. Conjugate gradients solve it at one pass over the {@link Hessian}'s stored slopes a
 * step, preconditioned by the diagonal and, where that is too slow, by an {@link ApproximateCholesky} factor.
 */
final class NewtonSystem {
    /** Steps with the diagonal alone before a factorization is worth its cost. */
    private static final int DIAGONAL_STEPS = 25;

    private static final int MOST_STEPS = 400;

    /** The factorization sees a sample of about this many slopes for each row and column. */
    private static final int EDGES_PER_LINE = 12;

    /** Where the slopes vanish, the damping still has this share of the even curvature of a spanning tree's cells. */
    private static final double LEAST_EVEN_SHARE = 0.01;

    /** The even curvature of all the conditions together, over that of all the columns. */
    private static final double CONDITIONS_SHARE = 0.01;

    /** Any fixed seed: the sample must be the same on every run. */
    private static final long SAMPLE_SEED = 2;

    private final Iterate at;
    private final Hessian hessian;
    private final PreparedProblem prepared;
    private final Kernels kernels;
    private final int size;

    /** What is added to the diagonal: the damping, and a penalized margin's own curvature. */
    private final double[] added;

    /** The variables that may move: not an empty column's, nor the multiplier of an inequality with room to spare. */
    private final boolean[] free;

    private @Nullable ApproximateCholesky factor;

    /** The step in the variables. */
    final double[] direction;

    /** The step in the row shifts that goes with it. */
    final double[] rowMoves;

    /** The gradient that the rows' remaining residuals leave to the variables. */
    final double[] gradient;

    NewtonSystem(Iterate at, Hessian hessian, double damping) {
        this.at = at;
        this.hessian = hessian;
        prepared = at.stage.prepared;
        kernels = prepared.kernels;
        size = at.variables.length;
        direction = new double[size];
        rowMoves = new double[prepared.rows];
        added = new double[size];
        free = new boolean[size];
        gradient = at.gradient.clone();
        kernels.addScaled(-1, hessian.respond(direction, true, rowMoves), gradient, size);
        int n = prepared.columns;
        // Damping follows the curvature that a column would have with its mass spread evenly, scaled to what there is.
        double[] even = new double[size];
        for (int j = 0; j < n; j++) {
            double wanted = prepared.signed ? at.mass / n : at.stage.target.target(j, at.variables[j]);
            even[j] = wanted / prepared.levelScale(prepared.meanDensity * n * wanted / at.mass);
        }
        double evenTotal = kernels.sum(even, n);
        double share = Math.max(
                kernels.sum(at.curvatures, n) / evenTotal,
                LEAST_EVEN_SHARE * (prepared.rows + n) / prepared.costs.cells());
        Arrays.fill(even, n, size, CONDITIONS_SHARE * evenTotal / Math.max(1, size - n));
        for (int k = 0; k < size; k++) {
            double own = k < n ? at.stage.target.softness() * at.stage.target.target(k, at.variables[k]) : 0;
            added[k] = damping * (at.curvatures[k] + share * even[k]) + own;
            boolean slack =
                    k >= n && at.variables[k] == 0 && at.gradient[k] == 0 && !prepared.conditions.isEquality(k - n);
            free[k] = added[k] > 0 && !slack;
            gradient[k] = free[k] ? gradient[k] : 0;
        }
    }

    /**
     * Reduces the residual's L1 norm by the given factor, or as far as a bounded number of steps gets.
     *
     * @return whether the diagonal was too weak a preconditioner
     */
    boolean solve(double reduction, boolean factorAtOnce, Runnable checkpoint) {
        double[] residual = gradient.clone();
        double goal = reduction * norm(residual);
        boolean hard = factorAtOnce || !iterate(residual, goal, DIAGONAL_STEPS, checkpoint);
        if (hard) {
            factor = factorize();
            iterate(residual, goal, MOST_STEPS, checkpoint);
        }
        hessian.respond(direction, true, rowMoves);
        return hard;
    }

    private boolean iterate(double[] residual, double goal, int steps, Runnable checkpoint) {
        double[] search = new double[size];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps && norm(residual) > goal; step++) {
            checkpoint.run();
            double[] preconditioned = precondition(residual);
            double product = kernels.dot(residual, preconditioned, size);
            kernels.addScaled(product / previous, search, preconditioned, size);
            search = preconditioned;
            previous = product;
            double[] image = hessian.respond(search, false, rowMoves);
            for (int k = 0; k < size; k++) {
                image[k] =
                        free[k] ? image[k] + search[k] * (added[k] + (k < prepared.columns ? at.curvatures[k] : 0)) : 0;
            }
            double length = product / kernels.dot(search, image, size);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                return true;
            }
            kernels.addScaled(length, search, direction, size);
            kernels.addScaled(-length, image, residual, size);
        }
        return norm(residual) <= goal;
    }

    private double[] precondition(double[] residual) {
        double[] out = new double[size];
        int n = prepared.columns;
        if (factor != null) {
            double[] whole = new double[n + prepared.rows];
            System.arraycopy(residual, 0, whole, 0, n);
            factor.solve(whole);
            System.arraycopy(whole, 0, out, 0, n);
        }
        for (int k = 0; k < size; k++) {
            out[k] = !free[k] ? 0 : factor != null && k < n ? out[k] : residual[k] / (at.curvatures[k] + added[k]);
        }
        return out;
    }

    /** Factors the graph of rows and columns, whose Schur complement on the columns is the system's first block. */
    private ApproximateCholesky factorize() {
        int n = prepared.columns;
        ApproximateCholesky cholesky = new ApproximateCholesky(n + prepared.rows);
        double[] unlisted = new double[n + prepared.rows];
        Arrays.setAll(unlisted, node -> node < n ? at.curvatures[node] : hessian.rowCurvature(node - n));
        boolean sample = hessian.storedCells() > (long) EDGES_PER_LINE * unlisted.length;
        // A row and a column that are nearly matched hang on by their other edges, so those set the scale.
        double[] heaviest = new double[unlisted.length];
        if (sample) {
            hessian.forEachSlope((i, j, slope) -> {
                heaviest[j] = slope > heaviest[j] ? slope : heaviest[j];
                heaviest[n + i] = slope > heaviest[n + i] ? slope : heaviest[n + i];
            });
        }
        double[] heavy = new double[unlisted.length];
        Arrays.setAll(heavy, node -> sample ? (unlisted[node] - heaviest[node]) / EDGES_PER_LINE : 0);
        SplittableRandom random = new SplittableRandom(SAMPLE_SEED);
        hessian.forEachSlope((i, j, slope) -> {
            unlisted[j] -= slope;
            unlisted[n + i] -= slope;
            // A light edge is kept with a chance in proportion to its weight, and then made heavy to stay unbiased.
            double least = heavy[j] < heavy[n + i] ? heavy[j] : heavy[n + i];
            if (slope > least || slope > least * random.nextDouble()) {
                cholesky.addEdge(j, n + i, Math.max(slope, least));
            }
        });
        for (int node = 0; node < unlisted.length; node++) {
            cholesky.addDiagonal(node, Math.max(0, unlisted[node]) + (node < n ? added[node] : 0));
        }
        cholesky.factor();
        return cholesky;
    }

    private static double norm(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }
}
