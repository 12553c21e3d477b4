package io.monge.nearest;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points with weights that total 1: a cloud, an image's pixels, or a document's words. Immutable. */
public final class Signature {
    private final PointCloud points;
    private final double[] weights;

    private Signature(PointCloud points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** Points of equal weight. */
    public static Signature of(PointCloud points) {
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1);
        return of(points, weights);
    }

    /** Weighted points. The weights are scaled to a total of 1, and points without weight are dropped. */
    public static Signature of(PointCloud points, double[] weights) {
        if (weights.length != points.size()) {
            throw new InvalidInputException(
                    "there are " + weights.length + " weights for " + points.size() + " points; give one each");
        }
        double[] shares = shares(weights);
        int[] kept =
                IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
        return new Signature(
                points.select(kept),
                Arrays.stream(kept).mapToDouble(i -> shares[i]).toArray());
    }

    /**
     * A text's words at their vectors, weighted by their counts, for the Word Mover's Distance. A word is looked up as
     * written and then in lower case, and skipped if it has no vector.
     *
     * @return empty if no word has a vector
     */
    public static Optional<Signature> ofText(String text, Map<String, double[]> vectors) {
        Map<String, Double> counts = new LinkedHashMap<>();
        for (String word : text.split("[^\\p{L}\\p{M}\\p{N}_]+", -1)) {
            String known = vectors.containsKey(word) ? word : word.toLowerCase(Locale.ROOT);
            if (!known.isEmpty() && vectors.containsKey(known)) {
                counts.merge(known, 1.0, Double::sum);
            }
        }
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of(of(
                        PointCloud.of(counts.keySet().stream().map(vectors::get).toArray(double[][]::new)),
                        counts.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()));
    }

    static double[] shares(double[] weights) {
        double total = Sums.of(weights);
        if (!(total > 0 && Double.isFinite(total)) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new InvalidInputException("weights must be finite, not negative, and not all zero; correct them");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** The points that have weight. */
    public PointCloud points() {
        return points;
    }

    /** A copy of their weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** The transport to another signature whose cost is the p-th power of the p-Wasserstein distance. */
    public Transport transportTo(Signature other, double p) {
        return Transport.between(
                        points,
                        other.points,
                        p == 1 ? Metric.euclidean() : p == 2 ? Metric.squaredEuclidean() : Metric.power(p))
                .withWeights(weights, other.weights);
    }
}
