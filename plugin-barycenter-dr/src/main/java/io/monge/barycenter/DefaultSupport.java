package io.monge.barycenter;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A support for the barycenter of point clouds that were given none: each point of a few of the clouds, averaged in
 * the metric with where optimal transport sends it in the others, and then the clouds' own points as far as there is
 * room.
 *
 * <p>It is a heuristic. A barycenter's certificate holds for the support that it was given, and says nothing of others.
 * With K clouds it solves at most 4 K transport problems, and the same input gives the same support.
 */
public final class DefaultSupport {
    private static final int MOST_POINTS = 1500;
    private static final int MOST_ANCHORS = 4;

    private DefaultSupport() {}

    /**
     * Makes a support of at most 1,500 points.
     *
     * @param weights for each cloud, its points' weights, of any total
     * @param cloudWeights how much each cloud counts in the barycenter, of any total
     * @param solveAll solves transport problems and answers in their order, for instance
     *     {@code problems -> monge.solveAll(problems, SolveOptions.defaults())}
     */
    public static PointCloud of(
            List<PointCloud> clouds,
            List<double[]> weights,
            double[] cloudWeights,
            Metric metric,
            Function<List<Transport>, List<TransportResult>> solveAll) {
        if (clouds.isEmpty() || weights.size() != clouds.size() || cloudWeights.length != clouds.size()) {
            throw new InvalidInputException("there are " + clouds.size() + " clouds, " + weights.size()
                    + " arrays of weights and " + cloudWeights.length
                    + " cloud weights; give at least one cloud, and one of each for every cloud");
        }
        double[] shares = Margins.ofSource(cloudWeights, 1).normalized().source();
        Set<List<Double>> averaged = new LinkedHashSet<>();
        for (int anchor : Arrays.copyOf(
                Ranking.ascending(Arrays.stream(shares).map(share -> -share).toArray()),
                Math.min(MOST_ANCHORS, shares.length))) {
            List<Transport> problems = IntStream.range(0, clouds.size())
                    .mapToObj(k -> Transport.between(clouds.get(anchor), clouds.get(k), metric)
                            .withMargins(Margins.of(weights.get(anchor), weights.get(k))
                                    .normalized()))
                    .toList();
            List<double[][]> images = solveAll.apply(problems).stream()
                    .map(TransportResult::barycentricMap)
                    .toList();
            for (int i = 0; i < clouds.get(anchor).size(); i++) {
                int point = i;
                mean(images.stream().map(image -> image[point]).toList(), shares, metric)
                        .ifPresent(averaged::add);
            }
        }
        Set<List<Double>> all = new LinkedHashSet<>(thinned(List.copyOf(averaged), MOST_POINTS));
        all.addAll(thinned(
                clouds.stream()
                        .flatMap(cloud -> Arrays.stream(cloud.coordinates().toArray()))
                        .map(point -> Arrays.stream(point).boxed().toList())
                        .toList(),
                MOST_POINTS - all.size()));
        return PointCloud.of(all.stream()
                .map(point -> point.stream().mapToDouble(value -> value).toArray())
                .toArray(double[][]::new));
    }

    /** The metric's mean of the points, unless one of them is missing or they have none. */
    private static Optional<List<Double>> mean(List<double[]> points, double[] shares, Metric metric) {
        if (points.stream().anyMatch(point -> Double.isNaN(point[0]))) {
            return Optional.empty();
        }
        List<double[]> lifted = points.stream().map(metric::lift).toList();
        double[] mean = metric.meanOf(IntStream.range(0, lifted.get(0).length)
                .mapToDouble(axis -> IntStream.range(0, shares.length)
                        .mapToDouble(k -> shares[k] * lifted.get(k)[axis])
                        .sum())
                .toArray());
        return Double.isNaN(mean[0])
                ? Optional.empty()
                : Optional.of(Arrays.stream(mean).boxed().toList());
    }

    private static List<List<Double>> thinned(List<List<Double>> points, int most) {
        return Arrays.stream(Ranking.ascending(
                        new SplittableRandom(1).doubles(points.size()).toArray()))
                .limit(most)
                .sorted()
                .mapToObj(points::get)
                .toList();
    }
}
