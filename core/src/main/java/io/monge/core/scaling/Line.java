package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.RootFinder;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import java.util.Arrays;

/** One row's cells, and its entries as a function of the row's shift. Each thread has its own. */
final class Line {
    /** Cells that together hold less than this fraction of their row are passed over. */
    private static final double NEGLIGIBLE = 1e-16;

    /** Entropy's entries are rescaled, not exponentiated again, over at most this change of shift. */
    private static final double RESCALE_RANGE = 30;

    private final Stage stage;
    private final Cells cells;
    private final Kernels kernels;
    private final Costs.Cursor cursor;
    private final RootFinder finder = new RootFinder();
    private final double[] base;
    private final double[] levels;
    private final double[] scratch;
    private final double[] weights;
    private final double[] lower;
    private final double[] upper;
    private final int[] selected;
    private double top;
    private double shift;
    private double exponentiatedAt;

    final double[] entries;
    final double[] slopes;
    Row row;
    int length;
    int[] conditions = new int[0];

    /** The coefficients of each of {@link #conditions}, by cell. */
    double[][] coefficients = new double[0][];

    double mass;
    double curvature;

    Line(Stage stage) {
        this.stage = stage;
        cells = stage.cells;
        kernels = cells.kernels;
        cursor = cells.costs.cursor();
        int n = cells.columns;
        row = new Row(0);
        base = new double[n];
        levels = new double[n];
        scratch = new double[n];
        entries = new double[n];
        slopes = new double[n];
        selected = new int[n];
        weights = new double[cells.reference == null ? 0 : n];
        lower = new double[cells.clamped ? n : 0];
        upper = new double[lower.length];
        boolean uniform = cells.bounds != null && cells.bounds.isUniform();
        Arrays.fill(
                lower, cells.bounds != null && uniform ? Math.max(cells.floor, cells.bounds.lower(0, 0)) : cells.floor);
        Arrays.fill(upper, cells.bounds != null && uniform ? cells.bounds.upper(0, 0) : Double.POSITIVE_INFINITY);
    }

    /**
     * Reads row i at the given column shifts and multipliers.
     *
     * @param screen whether to drop the cells that can carry nothing once the row has its right sum
     */
    void load(int i, double[] variables, boolean screen) {
        row = cursor.read(i);
        length = row.length();
        exponentiatedAt = Double.NaN;
        computeBase(i, variables);
        top = kernels.max(base, length);
        double threshold = screen ? screeningThreshold(i) : Double.NEGATIVE_INFINITY;
        if (cells.dropsClosed || threshold > Double.NEGATIVE_INFINITY) {
            keep(kernels.selectAbove(base, threshold, selected, cells.dropsClosed ? length : length / 8, length));
        }
        if (cells.reference != null) {
            loadWeights(cells.reference, i);
        }
        if (cells.bounds != null && !cells.bounds.isUniform()) {
            for (int k = 0; k < length; k++) {
                lower[k] = Math.max(cells.floor, cells.bounds.lower(i, row.column(k)));
                upper[k] = cells.bounds.upper(i, row.column(k));
            }
        }
    }

    private void computeBase(int i, double[] variables) {
        double[] costs = row.values();
        double[] offsets = row.gather(stage.target.offsets, scratch);
        int count = length;
        if (Double.isNaN(stage.source.offsets[i])) {
            for (int k = 0; k < count; k++) {
                base[k] = offsets[k] - costs[k];
            }
            double best = kernels.max(base, count);
            stage.source.offsets[i] = best == Double.NEGATIVE_INFINITY ? best : -best;
        }
        double offset = stage.source.offsets[i];
        double inverse = 1 / stage.epsilon;
        double[] shifts = row.gather(variables, levels);
        for (int k = 0; k < count; k++) {
            base[k] = ((offset - costs[k]) + offsets[k]) * inverse + shifts[k];
        }
        conditions = cells.conditions.on(i);
        if (coefficients.length < conditions.length) {
            coefficients = new double[conditions.length][cells.columns];
        }
        for (int c = 0; c < conditions.length; c++) {
            cells.conditions.coefficients(conditions[c], i, coefficients[c]);
            // Gathering in place is safe, since a cell's column is never before its position.
            row.gather(coefficients[c], coefficients[c]);
            kernels.addScaled(variables[cells.columns + conditions[c]], coefficients[c], base, count);
        }
    }

    /** No entry exceeds its row's sum, which bounds the shift, and with it every other cell's level. */
    private double screeningThreshold(int i) {
        if (cells.clamped || cells.reference != null || cells.domain.lower() != 0) {
            return Double.NEGATIVE_INFINITY;
        } else if (cells.regularizer.isEntropic()) {
            return top + Math.log(NEGLIGIBLE / length);
        }
        double sum = stage.source.weights[i];
        if (!stage.source.isExact() || sum >= cells.domain.upper()) {
            return Double.NEGATIVE_INFINITY;
        }
        double reach = cells.regularizer.derivative(sum) - cells.regularizer.derivative(NEGLIGIBLE * sum / length);
        return Math.min(top - reach, Math.nextDown(top));
    }

    private void keep(int count) {
        if (count < 0 || count == length) {
            return;
        }
        row.keep(selected, count);
        length = count;
        compact(base);
        for (int c = 0; c < conditions.length; c++) {
            compact(coefficients[c]);
        }
    }

    private void compact(double[] values) {
        for (int k = 0; k < length; k++) {
            values[k] = values[selected[k]];
        }
    }

    private void loadWeights(Matrix reference, int i) {
        if (!reference.isSparse()) {
            reference.copyRow(i, weights);
            row.gather(weights, weights);
        } else if (reference.copyStored(i, weights) != length) {
            for (int k = 0; k < length; k++) {
                weights[k] = reference.get(i, row.column(k));
            }
        }
    }

    /** Sets the entries and their slopes, and the sums of both. */
    void evaluate(double newShift) {
        shift = newShift;
        int count = length;
        if (cells.regularizer.isEntropic()) {
            evaluateEntropy();
        } else {
            for (int k = 0; k < count; k++) {
                levels[k] = base[k] + newShift;
            }
            cells.regularizer.entries(kernels, levels, entries, slopes, count);
        }
        if (cells.reference != null) {
            for (int k = 0; k < count; k++) {
                entries[k] *= weights[k];
                slopes[k] *= weights[k];
            }
        }
        if (cells.clamped) {
            kernels.clamp(entries, slopes, lower, upper, count);
        }
        mass = kernels.sum(entries, count);
        curvature = cells.regularizer.isEntropic() && !cells.clamped ? mass : kernels.sum(slopes, count);
    }

    /** Keeps the exponentials in {@link #levels}, which entropy has no other use for. */
    private void evaluateEntropy() {
        int count = length;
        if (!(Math.abs(shift - exponentiatedAt) <= RESCALE_RANGE)) {
            kernels.exp(base, shift, levels, count);
            exponentiatedAt = shift;
        }
        double factor = Math.exp(shift - exponentiatedAt);
        for (int k = 0; k < count; k++) {
            entries[k] = levels[k] * factor;
        }
        System.arraycopy(entries, 0, slopes, 0, count);
    }

    /** Finds the shift that gives row i its sum, to a relative tolerance, and leaves the line evaluated there. */
    double solve(int i, double guess, double tolerance) {
        Side side = stage.source;
        if (top == Double.NEGATIVE_INFINITY) {
            evaluate(0);
            return 0;
        }
        double density = cells.signed ? cells.meanDensity : side.weights[i] / cells.rowWeights[i];
        double even = cells.levelOf(density) - top;

        double high = Double.POSITIVE_INFINITY;
        double scale = cells.levelScale(density);
        double start = Double.isNaN(guess) ? even : guess;
        if (!cells.clamped && !cells.signed && side.isExact()) {
            // The top cell is at least as dense as the row on average, and holds at most all of it.
            start = Math.max(start, even);
            if (cells.reference == null && side.weights[i] < cells.domain.upper()) {
                double all = cells.regularizer.derivative(side.weights[i]) - top;
                start = Math.min(start, all);
                scale = Math.max(scale, (all - even) / 8);
            }
        }
        if (!cells.clamped && cells.domain.upper() == Double.POSITIVE_INFINITY) {
            high = cells.regularizer.levels().upper() - top;
        }
        finder.start(start, Double.NEGATIVE_INFINITY, high, scale);
        do {
            evaluate(finder.point());
        } while (!side.isMet(i, shift, mass, curvature, tolerance)
                && side.advance(finder, i, mass, curvature, cells.signed));
        return shift;
    }

    /** An array as long as a row, free until the next {@link #load}. */
    int[] spareIndices() {
        return selected;
    }

    /** The row's {@code <C, P>}. */
    double cost() {
        return kernels.weightedSum(row.values(), entries, length);
    }

    /** The sum of each entry times its level. */
    double levelProduct() {
        return kernels.weightedSum(base, entries, length) + shift * mass;
    }

    /** The sum of {@code W (phi(P / W) - phi(0))} over the row, given its {@link #levelProduct}. */
    double regularizerSum(double levelProduct) {
        if (cells.regularizer.isEntropic() && !cells.clamped) {
            return levelProduct - mass;
        }
        int count = length;
        double[] densities = entries;
        if (cells.reference != null) {
            densities = levels;
            for (int k = 0; k < count; k++) {
                densities[k] = entries[k] / weights[k];
            }
        }
        exponentiatedAt = Double.NaN;
        cells.regularizer.values(kernels, densities, scratch, count);
        double empty = cells.emptyValue;
        for (int k = 0; k < count; k++) {
            scratch[k] -= empty;
        }
        if (cells.domain.lower() == 0) {
            kernels.whereAbove(entries, 0, scratch, 0, scratch, count);
        }
        return cells.reference == null ? kernels.sum(scratch, count) : kernels.dot(scratch, weights, count);
    }
}
