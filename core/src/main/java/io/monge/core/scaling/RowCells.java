package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import java.util.Arrays;

/**
 * The cells of one row that can carry mass, and all about them that does not depend on the row's own shift. It is a
 * buffer that each {@link #load} overwrites, so each thread has its own. Its arrays go by cell, up to {@link #length}.
 */
final class RowCells {
    /** Cells that together hold less than this fraction of their row are passed over. */
    private static final double NEGLIGIBLE = 1e-16;

    private final Stage stage;
    private final PreparedProblem prepared;
    private final Kernels kernels;
    private final Costs.Cursor cursor;

    /** Each cell's level at a row shift of zero: {@code (f_i + g_j - C_ij) / epsilon}, plus the conditions' terms. */
    final double[] base;

    /** The reference W, if there is one. */
    final double[] weights;

    /** The bounds on the entries, if they are clamped. */
    final double[] lower;

    final double[] upper;

    /** Arrays as long as a row, which anyone may use until the next load. */
    final double[] scratch;

    final int[] selected;

    /** The cells' costs and columns. */
    Row row = new Row(0);

    int length;

    /** The largest of {@link #base}. */
    double top;

    /** The linear conditions that involve this row. */
    int[] conditions = new int[0];

    /** The coefficients of each of {@link #conditions}. */
    double[][] coefficients = new double[0][];

    RowCells(Stage stage) {
        this.stage = stage;
        prepared = stage.prepared;
        kernels = prepared.kernels;
        cursor = prepared.costs.cursor();
        int n = prepared.columns;
        base = new double[n];
        scratch = new double[n];
        selected = new int[n];
        weights = new double[prepared.reference == null ? 0 : n];
        lower = new double[prepared.clamped ? n : 0];
        upper = new double[lower.length];
        boolean uniform = prepared.bounds != null && prepared.bounds.isUniform();
        Arrays.fill(
                lower,
                prepared.bounds != null && uniform
                        ? Math.max(prepared.floor, prepared.bounds.lower(0, 0))
                        : prepared.floor);
        Arrays.fill(upper, prepared.bounds != null && uniform ? prepared.bounds.upper(0, 0) : Double.POSITIVE_INFINITY);
    }

    /**
     * Reads row i at the given column shifts and multipliers.
     *
     * @param screen whether to drop the cells that can carry nothing once the row has its right sum
     */
    void load(int i, double[] variables, boolean screen) {
        row = cursor.read(i);
        length = row.length();
        computeBase(i, variables);
        top = kernels.max(base, length);
        double threshold = screen ? screeningThreshold(i) : Double.NEGATIVE_INFINITY;
        if (prepared.dropsClosed || threshold > Double.NEGATIVE_INFINITY) {
            keep(kernels.selectAbove(base, threshold, selected, prepared.dropsClosed ? length : length / 8, length));
        }
        if (prepared.reference != null) {
            loadWeights(prepared.reference, i);
        }
        if (prepared.bounds != null && !prepared.bounds.isUniform()) {
            for (int k = 0; k < length; k++) {
                lower[k] = Math.max(prepared.floor, prepared.bounds.lower(i, row.column(k)));
                upper[k] = prepared.bounds.upper(i, row.column(k));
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
        double[] shifts = row.gather(variables, base);
        for (int k = 0; k < count; k++) {
            base[k] = ((offset - costs[k]) + offsets[k]) * inverse + shifts[k];
        }
        conditions = prepared.conditions.on(i);
        if (coefficients.length < conditions.length) {
            coefficients = new double[conditions.length][prepared.columns];
        }
        for (int c = 0; c < conditions.length; c++) {
            prepared.conditions.coefficients(conditions[c], i, coefficients[c]);
            // Gathering in place is safe, since a cell's column is never before its position.
            row.gather(coefficients[c], coefficients[c]);
            kernels.addScaled(variables[prepared.columns + conditions[c]], coefficients[c], base, count);
        }
    }

    /** No entry exceeds its row's sum, which bounds the shift, and with it every other cell's level. */
    private double screeningThreshold(int i) {
        if (prepared.clamped || prepared.reference != null || prepared.domain.lower() != 0) {
            return Double.NEGATIVE_INFINITY;
        } else if (prepared.regularizer.isEntropic()) {
            return top + Math.log(NEGLIGIBLE / length);
        }
        double sum = stage.source.weights[i];
        if (!stage.source.isExact() || sum >= prepared.domain.upper()) {
            return Double.NEGATIVE_INFINITY;
        }
        double reach =
                prepared.regularizer.derivative(sum) - prepared.regularizer.derivative(NEGLIGIBLE * sum / length);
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
}
