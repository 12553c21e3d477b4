package io.monge.core.scaling;

import io.monge.api.compute.Kernels;

/**
 * One row's entries as a function of its shift s: {@code P_k = W_k psi'(base_k + s)}, clamped to the bounds. Each thread
 * has its own.
 */
final class Line {
    /** Entropy's entries are rescaled, not exponentiated again, over at most this change of shift. */
    private static final double RESCALE_RANGE = 30;

    private final PreparedProblem prepared;
    private final Kernels kernels;
    private final double[] levels;

    /** The shift whose exponentials {@link #levels} holds, or NaN. */
    private double exponentiatedAt;

    final RowCells cells;
    final double[] entries;

    /** Each entry's derivative in the shift. */
    final double[] slopes;

    double shift;

    /** The sum of the entries. */
    double mass;

    /** The sum of the slopes. */
    double curvature;

    Line(Stage stage) {
        prepared = stage.prepared;
        kernels = prepared.kernels;
        cells = new RowCells(stage);
        levels = new double[prepared.columns];
        entries = new double[prepared.columns];
        slopes = new double[prepared.columns];
    }

    /** Moves to row i, as {@link RowCells#load} does. */
    void load(int i, double[] variables, boolean screen) {
        cells.load(i, variables, screen);
        exponentiatedAt = Double.NaN;
    }

    /** Sets the entries and their slopes, and the sums of both. */
    void evaluate(double newShift) {
        shift = newShift;
        int count = cells.length;
        if (prepared.regularizer.isEntropic()) {
            evaluateEntropy();
        } else {
            double[] base = cells.base;
            for (int k = 0; k < count; k++) {
                levels[k] = base[k] + newShift;
            }
            prepared.regularizer.entries(kernels, levels, entries, slopes, count);
        }
        if (prepared.reference != null) {
            for (int k = 0; k < count; k++) {
                entries[k] *= cells.weights[k];
                slopes[k] *= cells.weights[k];
            }
        }
        if (prepared.clamped) {
            kernels.clamp(entries, slopes, cells.lower, cells.upper, count);
        }
        mass = kernels.sum(entries, count);
        curvature = prepared.regularizer.isEntropic() && !prepared.clamped ? mass : kernels.sum(slopes, count);
    }

    /** Keeps the exponentials in {@link #levels}, which entropy has no other use for. */
    private void evaluateEntropy() {
        int count = cells.length;
        if (!(Math.abs(shift - exponentiatedAt) <= RESCALE_RANGE)) {
            kernels.exp(cells.base, shift, levels, count);
            exponentiatedAt = shift;
        }
        double factor = Math.exp(shift - exponentiatedAt);
        for (int k = 0; k < count; k++) {
            entries[k] = levels[k] * factor;
        }
        System.arraycopy(entries, 0, slopes, 0, count);
    }

    /** The entries over their reference, valid until the next evaluation. */
    double[] densities() {
        if (prepared.reference == null) {
            return entries;
        }
        exponentiatedAt = Double.NaN;
        int count = cells.length;
        for (int k = 0; k < count; k++) {
            levels[k] = entries[k] / cells.weights[k];
        }
        return levels;
    }
}
