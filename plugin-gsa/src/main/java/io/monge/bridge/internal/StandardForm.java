package io.monge.bridge.internal;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.bridge.Bridge;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bridge with non-negative sums, as the driver needs. Where the divergence allows negative entries, adding a multiple
 * of the reference to the table and moving the divergence with it brings that about, and keeps the potentials.
 */
final class StandardForm {
    final Matrix reference;
    final Geometry pattern;
    final Regularizer divergence;
    final double[] rowSums;
    final double[] columnSums;
    private final double shift;

    StandardForm(Bridge problem) {
        reference = problem.reference();
        pattern = patternOf(reference);
        rowSums = problem.rowSums();
        columnSums = problem.columnSums();
        double lowest = problem.divergence().domain().lower();
        boolean plain = lowest >= 0
                || (Double.isInfinite(lowest)
                        && Sums.of(rowSums) > 0
                        && DoubleStream.concat(Arrays.stream(rowSums), Arrays.stream(columnSums))
                                .allMatch(sum -> sum >= 0));
        double[] rowWeights = plain ? rowSums : Plan.of(reference).rowSums();
        double[] columnWeights = plain ? columnSums : Plan.of(reference).columnSums();
        double deepest = Math.max(depth(rowSums, rowWeights), depth(columnSums, columnWeights));
        shift = plain ? 0 : Double.isFinite(lowest) ? -lowest : deepest > 0 ? 2 * deepest : 1;
        divergence = plain ? problem.divergence() : new Shifted(problem.divergence(), shift);
        Arrays.setAll(rowSums, i -> rowSums[i] + shift * rowWeights[i]);
        Arrays.setAll(columnSums, j -> columnSums[j] + shift * columnWeights[j]);
    }

    /** A cost of zero wherever the reference is positive. Where that is everywhere, coinciding points need no matrix. */
    private static Geometry patternOf(Matrix reference) {
        double[] row = new double[reference.columns()];
        boolean full = !reference.isSparse();
        for (int i = 0; full && i < reference.rows(); i++) {
            reference.copyRow(i, row);
            for (double weight : row) {
                if (weight == 0) {
                    full = false;
                    break;
                }
            }
        }
        return full
                ? Geometry.between(
                        PointCloud.onLine(new double[reference.rows()]),
                        PointCloud.onLine(new double[row.length]),
                        Metric.squaredEuclidean())
                : Geometry.of(reference.map(weight -> weight > 0 ? 0 : Double.POSITIVE_INFINITY));
    }

    private static double depth(double[] sums, double[] weights) {
        return IntStream.range(0, sums.length)
                .filter(k -> weights[k] > 0)
                .mapToDouble(k -> -sums[k] / weights[k])
                .max()
                .orElse(0);
    }

    /** Only for sums that have been found not to be negative. */
    Margins margins() {
        return Margins.of(rowSums, columnSums).balanced();
    }

    /** The user's table, from this form's. */
    Plan restore(Plan table) {
        if (shift == 0) {
            return table;
        }
        Matrix.SparseBuilder entries = Matrix.sparse(reference.rows(), reference.columns());
        reference.forEachStored((i, j, weight) -> entries.add(i, j, table.get(i, j) - shift * weight));
        return Plan.of(entries.build());
    }
}
