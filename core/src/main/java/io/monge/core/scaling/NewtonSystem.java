package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The damped Newton equations at one iterate, solved by preconditioned conjugate gradients. */
final class NewtonSystem {
    /** Steps with the diagonal alone before a factorization is worth its cost. */
    private static final int DIAGONAL_STEPS = 25;

    private static final int MOST_STEPS = 400;

    /** The factorization sees a sample of about this many slopes for each row and column. */
    private static final int EDGES_PER_LINE = 12;

    private final Iterate at;
    private final Hessian hessian;
    private final Cells cells;
    private final Kernels kernels;
    private final int size;

    /** What is added to the diagonal: the damping, and a penalized margin's own curvature. */
    private final double[] added;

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
        cells = at.stage.cells;
        kernels = cells.kernels;
        size = at.variables.length;
        direction = new double[size];
        rowMoves = new double[cells.rows];
        added = new double[size];
        free = new boolean[size];
        gradient = at.gradient.clone();
        kernels.addScaled(-1, hessian.respond(direction, true, rowMoves), gradient, size);
        int n = cells.columns;
        // Damping follows the curvature that a column would have with its mass spread evenly, scaled to what there is.
        double[] even = new double[size];
        for (int j = 0; j < n; j++) {
            double wanted = cells.signed ? at.mass / n : at.stage.target.target(j, at.variables[j]);
            even[j] = wanted / cells.levelScale(cells.meanDensity * n * wanted / at.mass);
        }
        double evenTotal = kernels.sum(even, n);
        double share =
                Math.max(kernels.sum(at.curvatures, n) / evenTotal, 0.01 * (cells.rows + n) / cells.costs.cells());
        Arrays.fill(even, n, size, 0.01 * evenTotal / Math.max(1, size - n));
        for (int k = 0; k < size; k++) {
            double own = k < n ? at.stage.target.softness() * at.stage.target.target(k, at.variables[k]) : 0;
            added[k] = damping * (at.curvatures[k] + share * even[k]) + own;
            boolean slack =
                    k >= n && at.variables[k] == 0 && at.gradient[k] == 0 && !cells.conditions.isEquality(k - n);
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
                image[k] = free[k] ? image[k] + search[k] * (added[k] + (k < cells.columns ? at.curvatures[k] : 0)) : 0;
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
        int n = cells.columns;
        if (factor != null) {
            double[] whole = new double[n + cells.rows];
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
        int n = cells.columns;
        ApproximateCholesky cholesky = new ApproximateCholesky(n + cells.rows);
        double[] unlisted = new double[n + cells.rows];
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
        SplittableRandom random = new SplittableRandom(2);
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
