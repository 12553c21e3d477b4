package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.WarmStart;
import java.util.Optional;

/**
 * How much mass goes from each source to each target. It is immutable and thread-safe, and may be dense, sparse, or
 * computed from its potentials on demand: reading it row by row is always efficient.
 */
public interface Plan extends WarmStart {
    /** The number of sources. */
    int rows();

    /** The number of targets. */
    int columns();

    /** The mass from one source to one target. */
    double get(int row, int column);

    /** Visits the non-zero entries, row by row. */
    void forEachEntry(EntryConsumer consumer);

    /** Writes a whole row, zeros included, to {@code out}. */
    default void copyRow(int row, double[] out) {
        for (int j = 0; j < columns(); j++) {
            out[j] = get(row, j);
        }
    }

    /** The entries, without a copy, if the plan stores them as a dense or sparse matrix. */
    default Optional<Matrix> stored() {
        return Optional.empty();
    }

    /** The mass that leaves each source. */
    default double[] rowSums() {
        double[] sums = new double[rows()];
        forEachEntry((i, j, mass) -> sums[i] += mass);
        return sums;
    }

    /** The mass that reaches each target. */
    default double[] columnSums() {
        double[] sums = new double[columns()];
        forEachEntry((i, j, mass) -> sums[j] += mass);
        return sums;
    }

    /** A dense copy, one array a row. */
    default double[][] toArray() {
        double[][] copy = new double[rows()][columns()];
        forEachEntry((i, j, mass) -> copy[i][j] = mass);
        return copy;
    }

    /**
     * For each source, the weighted average of the coordinates of the targets that its mass goes to; NaN for a source
     * that sends nothing. A plan knows no metric: for places or directions, use the result's own map.
     */
    default double[][] barycentricMap(PointCloud targets) {
        if (targets.size() != columns()) {
            throw new InvalidInputException(
                    "the plan has " + columns() + " targets but " + targets.size() + " points were given");
        }
        double[][] points = targets.coordinates().toArray();
        double[][] means = new double[rows()][targets.dimension()];
        double[] sent = new double[rows()];
        forEachEntry((i, j, mass) -> {
            sent[i] += mass;
            for (int k = 0; k < means[i].length; k++) {
                means[i][k] += mass * points[j][k];
            }
        });
        for (int i = 0; i < means.length; i++) {
            for (int k = 0; k < means[i].length; k++) {
                means[i][k] /= sent[i];
            }
        }
        return means;
    }

    /** The plan with a matrix's entries. */
    static Plan of(Matrix entries) {
        return new MatrixPlan(entries);
    }
}
