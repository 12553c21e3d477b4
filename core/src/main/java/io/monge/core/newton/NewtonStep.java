package io.monge.core.newton;

import io.monge.api.compute.Kernels;
import io.monge.api.spi.SolverContext;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Columns;
import io.monge.core.program.Limits;
import io.monge.core.program.SparseCholesky;
import io.monge.core.program.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Solves the damped Newton equations {@code (A S A' + D) d = lacking} at a point, for the cells' slopes S. Conjugate
 * gradients take one pass over the cells a step. They are preconditioned by the diagonal or, where that is too weak, by the
 * factor of a sample of the cells, which holds all of them if the plan is sparse.
 */
final class NewtonStep {
    private static final int DIAGONAL_STEPS = 12;
    private static final int MOST_STEPS = 60;

    // The sample has about this many cells for each total by their share of its curvature, and this many by their
    // leverage.
    private static final int SAMPLE = 3;
    private static final int LEVERAGE = 4;

    private static final int PROBES = 4;

    /** In the diagonal of a multiplier that stays where it is. */
    private static final double HELD = 1e150;

    private final DualFunction dual;
    private final CellProgram program;
    private final SolverContext context;
    private final Kernels kernels;

    private final int size;
    private final double[] diagonal;
    private final double[] added;

    /** The Hessian's column for the ball's multiplier. */
    private final double[] ball;

    final double[] direction;

    /**
     * Random vectors z whose covariance is the inverse of the preconditioner; none if the diagonal sufficed. A cell's slope
     * times the mean of {@code (a'z)^2} is its leverage, by which the next step samples.
     */
    double[][] probes;

    /**
     * @param reach about the most that a multiplier may move on no curvature, in the units of the costs
     * @param reduction how far to bring the residual down
     */
    NewtonStep(
            DualFunction dual, Point at, double reach, double reduction, double[][] lastProbes, SolverContext context) {
        this.dual = dual;

        this.context = context;
        program = dual.program;
        kernels = context.kernels();
        size = at.totals.length;
        diagonal = overCells(true, (i, row, out) -> System.arraycopy(dual.slopes[i], 0, out, 0, out.length));
        ball = dual.radius > 0 ? ballColumn() : new double[size];
        added = new double[size];
        for (int k = 0; k < size; k++) {
            Limits limits = dual.limits[k];
            boolean held = limits.size() == 0 || (limits.isAtKink(at.multipliers[k]) && at.lacking[k] == 0);
            double damping = (Math.abs(at.lacking[k]) + limits.size() * Math.min(1, at.error)) / reach;
            added[k] = held ? HELD : damping + limits.softness(at.multipliers[k]) + 1e-13 * diagonal[k];
        }
        direction = new double[size];
        double[] residual = at.lacking.clone();
        double goal = reduction * norm(residual);
        probes = lastProbes;
        if (probes.length > 0 || !iterate(residual, goal, DIAGONAL_STEPS, this::byDiagonal)) {
            solveBySample(residual, goal);
        }
        for (int k = 0; k < size; k++) {
            direction[k] = added[k] == HELD ? 0 : direction[k];
        }
    }

    private double[] ballColumn() {
        double[] squares = new double[program.rows];
        double[] column = overCells(false, (i, row, out) -> {
            for (int j = 0; j < out.length; j++) {
                out[j] = dual.slopes[i][j] * dual.entries[i][j] / dual.radius;
            }
            squares[i] = kernels.dot(out, dual.entries[i], out.length) / dual.radius;
        });
        column[size - 1] = kernels.sum(squares, squares.length);
        return column;
    }

    private void solveBySample(double[] residual, double goal) {
        double[] factors = new double[size];
        Arrays.setAll(factors, k -> SAMPLE / (diagonal[k] + added[k]));
        List<Sample> parts =
                context.workers().map(program.rows, 8L * program.columns, (from, to) -> sample(factors, from, to));
        Columns cells = new Columns();
        parts.forEach(part -> cells.addAll(part.cells));
        double[] weights =
                parts.stream().flatMapToDouble(part -> part.weights.build()).toArray();
        double[] extra = added.clone();
        double[] sampled = new double[size];
        for (int k = 0; k < weights.length; k++) {
            for (int e = cells.start(k); e < cells.start(k + 1); e++) {
                sampled[cells.row(e)] += weights[k] * cells.value(e) * cells.value(e);
            }
        }
        // A total that the sample has all but missed keeps its own curvature.
        Arrays.setAll(extra, k -> extra[k] + (sampled[k] < diagonal[k] / 4 ? diagonal[k] : 0));
        extra[size - 1] += ball[size - 1];
        try (SparseCholesky factor = new SparseCholesky(cells, size, context)) {
            factor.factor(weights, extra);
            iterate(residual, goal, MOST_STEPS, factor::solve);
            probes = new double[PROBES][size];
            SplittableRandom random = new SplittableRandom(cells.count());
            for (double[] probe : probes) {
                Arrays.setAll(probe, k -> Math.sqrt(extra[k] / PROBES) * (random.nextBoolean() ? 1 : -1));
                for (int k = 0; k < weights.length; k++) {
                    cells.addTo(k, Math.sqrt(weights[k] / PROBES) * (random.nextBoolean() ? 1 : -1), probe);
                }
                factor.solve(probe);
            }
        }
    }

    /** A light cell is kept with a chance in proportion to its slope, and then made heavy to stay unbiased. */
    private Sample sample(double[] factors, int from, int to) {
        Sample sample = new Sample();
        Terms.Cursor row = program.terms.cursor();
        double[] largest = new double[program.columns];
        double[] paid = new double[program.columns];
        for (int i = from; i < to; i++) {
            row.load(i);
            row.largest(factors, largest);
            for (double[] probe : probes) {
                row.pay(probe, paid);
                for (int j = 0; j < paid.length; j++) {
                    largest[j] += LEVERAGE * paid[j] * paid[j];
                }
            }
            double[] slopes = dual.slopes[i];
            double due = new SplittableRandom(i).nextDouble();
            for (int j = 0; j < slopes.length; j++) {
                double chance = slopes[j] * largest[j];
                due -= chance < 1 ? chance : 1;
                if (due < 0) {
                    due += 1;
                    row.appendTo(sample.cells, j);
                    sample.weights.add(chance < 1 ? 1 / largest[j] : slopes[j]);
                }
            }
        }
        return sample;
    }

    private void byDiagonal(double[] values) {
        for (int k = 0; k < size; k++) {
            values[k] /= diagonal[k] + added[k] + (k == size - 1 ? ball[k] : 0);
        }
    }

    private boolean iterate(double[] residual, double goal, int steps, Preconditioner preconditioner) {
        double[] search = new double[size];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps && norm(residual) > goal; step++) {
            double[] next = residual.clone();
            preconditioner.apply(next);
            double product = kernels.dot(residual, next, size);
            kernels.addScaled(product / previous, search, next, size);
            search = next;
            previous = product;
            double[] image = times(search);
            double length = product / kernels.dot(search, image, size);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                return false;
            }
            kernels.addScaled(length, search, direction, size);
            kernels.addScaled(-length, image, residual, size);
        }
        return norm(residual) <= goal;
    }

    private double[] times(double[] moves) {
        double[] image = overCells(false, (i, row, out) -> {
            row.pay(moves, out);
            double[] slopes = dual.slopes[i];
            for (int j = 0; j < out.length; j++) {
                out[j] *= slopes[j];
            }
        });
        kernels.addScaled(moves[size - 1], ball, image, size - 1);
        image[size - 1] = kernels.dot(ball, moves, size);
        for (Pool pool : dual.pools) {
            kernels.addScaled(pool.slope * kernels.dot(pool.column, moves, size), pool.column, image, size);
        }
        Arrays.setAll(image, k -> added[k] == HELD ? 0 : image[k] + added[k] * moves[k]);
        return image;
    }

    /** A times the values that a function gives each row's cells. */
    private double[] overCells(boolean squared, RowValues values) {
        return context.workers().sum(program.rows, 4L * program.columns, (from, to) -> {
            context.checkpoint();
            Terms.Cursor row = program.terms.cursor();
            double[] sums = new double[size];
            double[] columnSums = new double[program.columns];
            double[] cells = new double[program.columns];
            for (int i = from; i < to; i++) {
                row.load(i);
                values.fill(i, row, cells);
                row.add(cells, squared, sums, columnSums);
            }
            System.arraycopy(columnSums, 0, sums, program.rows, columnSums.length);
            return sums;
        });
    }

    private static double norm(double[] values) {
        return Arrays.stream(values).map(Math::abs).sum();
    }

    private static final class Sample {
        final Columns cells = new Columns();
        final DoubleStream.Builder weights = DoubleStream.builder();
    }

    @FunctionalInterface
    private interface RowValues {
        void fill(int i, Terms.Cursor row, double[] out);
    }

    @FunctionalInterface
    private interface Preconditioner {
        void apply(double[] values);
    }
}
