package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.EntryConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The dual's second derivatives, with the rows eliminated. Slopes that are small within their row keep only their share
 * of the diagonal, which damps the step a little and makes the matrix sparse when epsilon is small.
 */
final class Hessian {
    private final PreparedProblem prepared;
    private final Workers workers;
    private final int longestRow;
    private final double[][] slopes;

    /** The columns of each row's slopes; null where the row is dense. */
    private final int[] @Nullable [] columns;

    private final int[][] conditions;
    private final double[][][] coefficients;
    private final double[] rowCurvatures;
    private final double[] rowResiduals;
    private double negligible;

    /** A Hessian of at most about the given size: rows that do not fit keep their largest slopes. */
    Hessian(PreparedProblem prepared, Workers workers, long bytes) {
        this.prepared = prepared;
        this.workers = workers;
        long room = bytes / bytesPerCell(prepared);
        longestRow = room >= prepared.costs.cells() ? prepared.columns : (int) Math.max(2, room / prepared.rows);
        slopes = new double[prepared.rows][0];
        columns = new int[prepared.rows][];
        conditions = new int[prepared.rows][0];
        coefficients = new double[prepared.rows][0][];
        rowCurvatures = new double[prepared.rows];
        rowResiduals = new double[prepared.rows];
    }

    static int bytesPerCell(PreparedProblem prepared) {
        return Integer.BYTES + Double.BYTES * (1 + prepared.conditions.on(0).length);
    }

    /** Sets the fraction of a row's curvature that the next pass may leave off the stored cells. */
    void neglect(double fraction) {
        negligible = fraction;
    }

    void store(int i, Line line, double target, double softness) {
        rowCurvatures[i] = line.curvature + softness * target;
        rowResiduals[i] = target - line.mass;
        conditions[i] = line.cells.conditions;
        int length = line.cells.length;
        int[] cellsKept = line.cells.selected;
        double threshold = negligible * line.curvature / Math.max(1, length);
        boolean mayBeDense = line.cells.row.isDense() && length <= longestRow;
        int count = prepared.kernels.selectAbove(
                line.slopes, threshold, cellsKept, mayBeDense ? length / 6 : longestRow, length);
        while (count < 0 && !mayBeDense) {
            threshold = Math.max(4 * threshold, 1e-3 * line.curvature / length);
            count = prepared.kernels.selectAbove(line.slopes, threshold, cellsKept, longestRow, length);
        }
        slopes[i] = copy(line.slopes, cellsKept, count, length, slopes[i]);
        if (coefficients[i].length != line.cells.conditions.length) {
            coefficients[i] = new double[line.cells.conditions.length][0];
        }
        for (int c = 0; c < line.cells.conditions.length; c++) {
            coefficients[i][c] = copy(line.cells.coefficients[c], cellsKept, count, length, coefficients[i][c]);
        }
        int[] kept = count < 0 ? null : new int[count];
        for (int k = 0; kept != null && k < count; k++) {
            kept[k] = line.cells.row.column(cellsKept[k]);
        }
        columns[i] = kept;
    }

    private static double[] copy(double[] values, int[] kept, int count, int length, double[] old) {
        int size = count < 0 ? length : count;
        double[] out = old.length == size ? old : new double[size];
        if (count < 0) {
            System.arraycopy(values, 0, out, 0, length);
        }
        for (int k = 0; k < count; k++) {
            out[k] = values[kept[k]];
        }
        return out;
    }

    long storedCells() {
        return Arrays.stream(slopes).mapToLong(row -> row.length).sum();
    }

    double rowCurvature(int i) {
        return rowCurvatures[i];
    }

    void forEachSlope(EntryConsumer consumer) {
        for (int i = 0; i < slopes.length; i++) {
            int[] kept = columns[i];
            for (int k = 0; k < slopes[i].length; k++) {
                consumer.accept(i, kept == null ? k : kept[k], slopes[i][k]);
            }
        }
    }

    /**
     * The change of the totals when the variables move by a direction and the rows follow, less the columns' own
     * diagonal, which the caller adds.
     *
     * @param mendRows whether the rows also move to remove their own residuals
     * @param rowMoves receives the change of each row's shift
     */
    double[] respond(double[] direction, boolean mendRows, double[] rowMoves) {
        return workers.sum(prepared.rows, 1 + storedCells() / prepared.rows, (from, to) -> {
            double[] out = new double[direction.length];
            double[] extra = new double[prepared.conditions.count() == 0 ? 0 : prepared.columns];
            for (int i = from; i < to; i++) {
                rowMoves[i] =
                        rowCurvatures[i] > 0 ? respond(i, direction, mendRows ? rowResiduals[i] : 0, extra, out) : 0;
            }
            return out;
        });
    }

    private double respond(int i, double[] direction, double residual, double[] extra, double[] out) {
        double[] slope = slopes[i];
        int[] kept = columns[i];
        int length = slope.length;
        Kernels kernels = prepared.kernels;
        double gain = dot(slope, kept, direction);
        if (conditions[i].length == 0) {
            double move = (residual - gain) / rowCurvatures[i];
            scatter(move, slope, length, kept, out);
            return move;
        }
        Arrays.fill(extra, 0, length, 0);
        for (int c = 0; c < conditions[i].length; c++) {
            kernels.addScaled(direction[prepared.columns + conditions[i][c]], coefficients[i][c], extra, length);
        }
        double move = (residual - gain - kernels.dot(slope, extra, length)) / rowCurvatures[i];
        for (int k = 0; k < length; k++) {
            extra[k] = slope[k] * (extra[k] + move);
        }
        scatter(1, extra, length, kept, out);
        for (int k = 0; k < length; k++) {
            extra[k] += slope[k] * direction[kept == null ? k : kept[k]];
        }
        for (int c = 0; c < conditions[i].length; c++) {
            out[prepared.columns + conditions[i][c]] += kernels.dot(coefficients[i][c], extra, length);
        }
        return move;
    }

    private double dot(double[] slope, int @Nullable [] kept, double[] direction) {
        if (kept == null) {
            return prepared.kernels.dot(slope, direction, slope.length);
        }
        double sum = 0;
        for (int k = 0; k < kept.length; k++) {
            sum += slope[k] * direction[kept[k]];
        }
        return sum;
    }

    private void scatter(double scale, double[] values, int length, int @Nullable [] kept, double[] out) {
        if (kept == null) {
            prepared.kernels.addScaled(scale, values, out, length);
            return;
        }
        for (int k = 0; k < length; k++) {
            out[kept[k]] += scale * values[k];
        }
    }
}
