package io.monge.api.barycenter;

import io.monge.api.geometry.Geometry;
import io.monge.api.transport.Margins;
import java.util.stream.IntStream;

/** One of the measures to average: weights on its bins, and the costs from the barycenter's support to those bins. */
public final class Measure {
    private final Geometry geometry;
    private final double[] weights;

    private Measure(Geometry geometry, double[] weights) {
        this.geometry = geometry;
        this.weights = weights;
    }

    /**
     * A measure whose weights are scaled to a total of 1.
     *
     * @param geometry a row for each support point and a column for each bin; measures that share the object share the
     *     memory for its costs
     */
    public static Measure of(Geometry geometry, double[] weights) {
        return new Measure(
                geometry,
                Margins.ofTarget(geometry.rows(), weights)
                        .requireShape(geometry.rows(), geometry.columns())
                        .normalized()
                        .target());
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** A copy of the weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** The bins that have weight, in order. */
    public int[] occupiedBins() {
        return IntStream.range(0, weights.length)
                .filter(bin -> weights[bin] > 0)
                .toArray();
    }
}
