package io.monge.barycenter.internal.splitting;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.RootFinder;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.measure.PlanSize;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One measure's share of the iteration. With theta the plan's iterate, B its {@link Correction} and c its weighted
 * costs, the splitting's operator is
 *
 * <pre>
 * x = project(theta + 2 B - step c)      T(theta) = x - B
 * </pre>
 *
 * <p>where the projection is onto the plan's bounds and ball, and x is the plan. Theta is a sparse matrix plus a row
 * term plus a column term, and a step touches only the cells whose reduced cost was near zero when they were last
 * screened. It screens again before the potentials can have drifted far enough for any other cell to matter, so the
 * iterates are those of the dense method.
 *
 * <p>Where memory is short it keeps each bin's most promising cells and screens more often. If even the cells in use
 * do not fit, the steps become inexact, which costs iterations; the certificate looks at every cell regardless.
 */
final class SparsePlan {
    /** Screening costs about as much as this many steps, which sets how wide a margin pays. */
    private static final int STEPS_PER_SCREENING = 12;

    /** A sparse part this small is what averaging has left of an entry long gone. */
    private static final double FADED = 1e-17;

    final double[] rowSums;
    private final PreparedMeasure measure;
    private final SolverContext context;
    private final int size;
    private final int bins;
    private final double[] columnSums;
    private final Correction term;
    private final Correction anchorTerm;
    private final Correction correction;

    /** Theta's terms plus twice the correction, and those at the last screening, in the units of the costs. */
    private final Correction level;

    private final Correction screenedLevel;
    private Candidates cells;
    private double margin;

    /** How far the potentials may drift: the margin, or less where cells within it had to be left out. */
    private double leeway;

    private boolean cramped;
    private int stepsSinceScreening;
    private long reserved;
    private double step = 1;
    private double shrinkage;
    private double anchorStep = 1;

    /** The caller has reserved the measure's least size, and the plan reserves more as it grows to {@code mostCells}. */
    SparsePlan(PreparedMeasure measure, double costScale, long mostCells, SolverContext context) {
        this.measure = measure;
        this.context = context;
        size = measure.supportSize;
        bins = measure.bins.length;
        rowSums = new double[size];
        columnSums = new double[bins];
        term = new Correction(size, bins);
        anchorTerm = new Correction(size, bins);
        correction = new Correction(size, bins);
        level = new Correction(size, bins);
        screenedLevel = new Correction(size, bins);
        Arrays.fill(screenedLevel.rows, Double.NEGATIVE_INFINITY);
        cells = new Candidates(bins, 0, (int) Math.min(mostCells, Integer.MAX_VALUE - 8));
        reserved = PlanSize.BYTES_PER_CELL * measure.size.cells();
        margin = 0.01 * costScale * measure.share;
    }

    /** One step, given the averaged marginal. Returns the squared residual. */
    double advance(double[] barycenter, double stepSize, double anchorWeight) {
        step = stepSize;
        correction.set(barycenter, rowSums, measure.weights, columnSums);
        double drift = setLevel(level.rows, term.rows, correction.rows, screenedLevel.rows)
                + setLevel(level.columns, term.columns, correction.columns, screenedLevel.columns);
        stepsSinceScreening++;
        if (!(drift <= leeway) || stepsSinceScreening > 20 * STEPS_PER_SCREENING) {
            screen();
        }
        proximalPoint();
        return reflect(anchorWeight);
    }

    private double setLevel(double[] out, double[] terms, double[] corrections, double[] screened) {
        double inverse = 1 / step;
        double drift = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < out.length; k++) {
            out[k] = (terms[k] + 2 * corrections[k]) * inverse;
            drift = out[k] - screened[k] > drift ? out[k] - screened[k] : drift;
        }
        return drift;
    }

    private void screen() {
        double dense = (double) size * bins / Math.max(1, cells.count);
        margin *= stepsSinceScreening < Math.min(STEPS_PER_SCREENING, dense / 4) ? 1.2 : 0.9;
        stepsSinceScreening = 0;
        System.arraycopy(level.rows, 0, screenedLevel.rows, 0, size);
        System.arraycopy(level.columns, 0, screenedLevel.columns, 0, bins);
        Candidates old = cells;
        cells = new Candidates(bins, old.count + old.count / 4, old.capacity);
        leeway = margin;
        if (!select(old, false)) {
            select(old, true);
            cramped |= leeway < 0;
            margin = Math.max(Double.MIN_NORMAL, Math.max(leeway, margin / 2));
        }
        if ((long) PlanSize.BYTES_PER_CELL * cells.count > reserved) {
            context.reserve((long) PlanSize.BYTES_PER_CELL * cells.count - reserved, "the plans' candidate cells");
            reserved = (long) PlanSize.BYTES_PER_CELL * cells.count;
        }
    }

    /**
     * Lists the cells that hold something and those within the margin; false if they do not fit.
     *
     * @param rationed whether each bin takes only its share of the room, half of which goes by weight
     */
    private boolean select(Candidates old, boolean rationed) {
        cells.count = 0;
        double[] gains = new double[size];
        long toCarry = rationed
                ? IntStream.range(0, old.count)
                        .filter(k -> holdsSomething(old, k))
                        .count()
                : 0;
        double sharesLeft = 2;
        for (int s = 0; s < bins; s++) {
            if (!carryOver(s, old, gains)) {
                return false;
            }
            double threshold = measure.hasFloor() ? Double.NEGATIVE_INFINITY : -level.columns[s] - margin;
            if (rationed) {
                toCarry -= cells.count - cells.start[s];
                double share = 1.0 / bins + measure.weights[s];
                long free = cells.capacity - cells.count - toCarry;
                ration(s, gains, threshold, (int) ((double) free * share / Math.max(share, sharesLeft)));
                sharesLeft -= share;
            }
            if (!admit(s, gains, threshold)) {
                return false;
            }
            cells.start[s + 1] = cells.count;
        }
        return true;
    }

    private static boolean holdsSomething(Candidates old, int k) {
        return Math.abs(old.theta[k]) > FADED || old.anchor[k] != 0;
    }

    /** Keeps a bin's cells that hold something, and sets the others' gains; false if they do not fit. */
    private boolean carryOver(int s, Candidates old, double[] gains) {
        double[] costs = measure.costs[s];
        double[] rows = level.rows;
        double share = measure.share;
        for (int r = 0; r < size; r++) {
            gains[r] = rows[r] - share * costs[r];
        }
        for (int k = old.start[s]; k < old.start[s + 1]; k++) {
            if (holdsSomething(old, k)) {
                if (cells.count == cells.capacity) {
                    return false;
                }
                int at = cells.add(old.point[k], old.cost[k], old.lower[k], old.upper[k]);
                cells.theta[at] = old.theta[k];
                cells.anchor[at] = old.anchor[k];
                gains[old.point[k]] = Double.NEGATIVE_INFINITY;
            }
        }
        return true;
    }

    /** Strikes out all but the best {@code quota} of a bin's gains above the threshold. */
    private void ration(int s, double[] gains, double threshold, int quota) {
        int[] points = IntStream.range(0, size)
                .filter(r -> gains[r] > threshold && measure.upper(r, s) > 0)
                .toArray();
        if (points.length > quota) {
            int[] order = Ranking.ascending(
                    Arrays.stream(points).mapToDouble(r -> -gains[r]).toArray());
            leeway = Math.min(leeway, -level.columns[s] - gains[points[order[quota]]]);
            for (int k = quota; k < order.length; k++) {
                gains[points[order[k]]] = Double.NEGATIVE_INFINITY;
            }
        }
    }

    private boolean admit(int s, double[] gains, double threshold) {
        Kernels kernels = context.kernels();
        for (int r = kernels.nextAbove(gains, threshold, 0, size);
                r < size;
                r = kernels.nextAbove(gains, threshold, r + 1, size)) {
            if (measure.upper(r, s) > 0) {
                if (cells.count == cells.capacity) {
                    return false;
                }
                cells.add(r, measure.share * measure.costs[s][r], measure.lower(r, s), measure.upper(r, s));
            }
        }
        return true;
    }

    boolean wasCramped() {
        return cramped;
    }

    /** The projection of {@code theta + 2 B - step c} onto the bounds and the ball: shrink, and then clamp. */
    private void proximalPoint() {
        double[] entries = cells.entry;
        for (int s = 0; s < bins; s++) {
            double column = level.columns[s];
            for (int k = cells.start[s]; k < cells.start[s + 1]; k++) {
                entries[k] = cells.theta[k] + step * (level.rows[cells.point[k]] + column - cells.cost[k]);
            }
        }
        double factor = Double.isInfinite(measure.radius) ? 1 : ballFactor();
        shrinkage = 1 / factor - 1;
        for (int k = 0; k < cells.count; k++) {
            entries[k] *= factor;
        }
        context.kernels().clamp(entries, new double[cells.count], cells.lower, cells.upper, cells.count);
    }

    /** The squared norm is piecewise linear in the squared factor, so Newton's method ends in a few steps. */
    private double ballFactor() {
        RootFinder finder = new RootFinder();
        finder.start(1, 1e-200, 2, 1);
        while (true) {
            double factor = Math.sqrt(finder.point());
            double squares = 0;
            double slope = 0;
            for (int k = 0; k < cells.count; k++) {
                double value = factor * cells.entry[k];
                double clamped =
                        value < cells.lower[k] ? cells.lower[k] : value > cells.upper[k] ? cells.upper[k] : value;
                squares += clamped * clamped;
                slope += clamped == value ? cells.entry[k] * cells.entry[k] : 0;
            }
            double excess = squares - measure.radius * measure.radius;
            if ((factor == 1 && excess <= 0) || Math.abs(excess) <= 1e-14 * squares || !finder.step(excess, slope)) {
                return factor;
            }
        }
    }

    /** Sets theta to the anchored {@code 2 (x - B) - theta}, and returns the squared norm of {@code x - B - theta}. */
    private double reflect(double weight) {
        double[] rowResidual = sum(term.rows, correction.rows);
        double[] columnResidual = sum(term.columns, correction.columns);
        double squared = squaredNorm(rowResidual, columnResidual);
        for (int s = 0; s < bins; s++) {
            for (int k = cells.start[s]; k < cells.start[s + 1]; k++) {
                double change = cells.entry[k] - cells.theta[k];
                squared += change * (change - 2 * (rowResidual[cells.point[k]] + columnResidual[s]));
                cells.theta[k] = weight * cells.anchor[k] + (1 - weight) * (cells.entry[k] + change);
            }
        }
        reflect(term.rows, correction.rows, anchorTerm.rows, weight);
        reflect(term.columns, correction.columns, anchorTerm.columns, weight);
        addUp();
        return Math.max(0, squared);
    }

    private static void reflect(double[] terms, double[] corrections, double[] anchors, double weight) {
        for (int k = 0; k < terms.length; k++) {
            terms[k] = weight * anchors[k] - (1 - weight) * (terms[k] + 2 * corrections[k]);
        }
    }

    private void addUp() {
        double rowTotal = context.kernels().sum(term.rows, size);
        double columnTotal = context.kernels().sum(term.columns, bins);
        double[] terms = term.rows;
        double width = bins;
        for (int r = 0; r < size; r++) {
            rowSums[r] = width * terms[r] + columnTotal;
        }
        for (int s = 0; s < bins; s++) {
            double sum = size * term.columns[s] + rowTotal;
            for (int k = cells.start[s]; k < cells.start[s + 1]; k++) {
                sum += cells.theta[k];
                rowSums[cells.point[k]] += cells.theta[k];
            }
            columnSums[s] = sum;
        }
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = a[k] + b[k];
        }
        return sum;
    }

    /** Of the matrix that is a row term plus a column term. */
    private double squaredNorm(double[] rows, double[] columns) {
        Kernels kernels = context.kernels();
        return bins * kernels.dot(rows, rows, size)
                + size * kernels.dot(columns, columns, bins)
                + 2 * kernels.sum(rows, size) * kernels.sum(columns, bins);
    }

    /** The squared distance of the proximal point from the anchor's. */
    double primalMovement() {
        return IntStream.range(0, cells.count)
                .mapToDouble(k -> Math.pow(cells.entry[k] - cells.anchor[k], 2))
                .sum();
    }

    /** The squared distance of the multiplier {@code B / step} from the anchor's. */
    double dualMovement() {
        return squaredNorm(
                IntStream.range(0, size)
                        .mapToDouble(r -> correction.rows[r] / step + anchorTerm.rows[r] / anchorStep)
                        .toArray(),
                IntStream.range(0, bins)
                        .mapToDouble(s -> correction.columns[s] / step + anchorTerm.columns[s] / anchorStep)
                        .toArray());
    }

    /** Anchors at {@code x - B}, with B scaled to the new step. */
    void restart(double newStep) {
        anchorStep = newStep;
        Arrays.setAll(anchorTerm.rows, r -> -correction.rows[r] * newStep / step);
        Arrays.setAll(anchorTerm.columns, s -> -correction.columns[s] * newStep / step);
        System.arraycopy(anchorTerm.rows, 0, term.rows, 0, size);
        System.arraycopy(anchorTerm.columns, 0, term.columns, 0, bins);
        System.arraycopy(cells.entry, 0, cells.anchor, 0, cells.count);
        System.arraycopy(cells.entry, 0, cells.theta, 0, cells.count);
        addUp();
    }

    int work() {
        return 12 * (cells.count + size);
    }

    Plan plan() {
        Matrix.SparseBuilder plan =
                Matrix.sparse(size, measure.original.geometry().columns());
        for (int s = 0; s < bins; s++) {
            for (int k = cells.start[s]; k < cells.start[s + 1]; k++) {
                if (cells.entry[k] > 0) {
                    plan.add(cells.point[k], measure.bins[s], cells.entry[k]);
                }
            }
        }
        return Plan.of(plan.build());
    }

    Duals duals() {
        return new Duals(
                Arrays.stream(correction.rows).map(b -> b / step).toArray(),
                Arrays.stream(correction.columns).map(b -> b / step).toArray(),
                shrinkage / step,
                new double[0][],
                0);
    }
}
