package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Kernels;

/** A cost that is a non-decreasing function of the Euclidean distance, perhaps after mapping the points. */
public interface RadialMetric extends Metric {
    /** The cost at a squared distance. */
    double ofSquaredDistance(double squared);

    /** Replaces squared distances with costs. Override it for speed. */
    default void ofSquaredDistances(Kernels kernels, double[] values, int length) {
        for (int k = 0; k < length; k++) {
            values[k] = ofSquaredDistance(values[k]);
        }
    }

    /**
     * The point to measure distances from, in place of the given one, which is left as it is.
     *
     * @throws InvalidInputException if the metric is not defined at this point
     */
    default double[] embed(double[] point) {
        return point;
    }

    @Override
    default double cost(double[] from, double[] to) {
        return ofSquaredDistance(Metrics.squaredDistance(embed(from), embed(to)));
    }
}
