package io.monge.barycenter.internal.measure;

import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.compute.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The least radius and capacity with which a measure's bins can be served at all, where they have a formula. */
public final class PlanObstacles {
    private PlanObstacles() {}

    public static Optional<Obstacle> find(List<PreparedMeasure> measures) {
        // The worst measure is named, so that the limit given suits them all.
        Stream<Optional<Obstacle>> balls = measures.stream()
                .sorted(Comparator.comparingDouble(measure -> -leastRadius(measure)))
                .map(measure -> ball(measure, measures.indexOf(measure)));
        Stream<Optional<Obstacle>> bins = measures.stream()
                .sorted(Comparator.comparingDouble(
                        measure -> -Arrays.stream(measure.weights).max().orElseThrow()))
                .map(measure -> bins(measure, measures.indexOf(measure)));
        return Stream.concat(balls, bins).flatMap(Optional::stream).findFirst();
    }

    /** The plan of least norm spreads each bin evenly over the support. */
    private static double leastRadius(PreparedMeasure measure) {
        return Math.sqrt(
                Arrays.stream(measure.weights).map(weight -> weight * weight).sum() / measure.supportSize);
    }

    private static Optional<Obstacle> ball(PreparedMeasure measure, int index) {
        return measure.radius >= leastRadius(measure) * (1 - 1e-12)
                ? Optional.empty()
                : Optional.of(Obstacle.of(
                        "the Frobenius radius " + Messages.number(measure.radius) + " is too small for measure " + index
                                + " (from 0); the least feasible radius is " + Messages.number(leastRadius(measure))));
    }

    private static Optional<Obstacle> bins(PreparedMeasure measure, int index) {
        if (measure.bounds == null && !measure.original.geometry().hasBarredPairs()) {
            return Optional.empty();
        }
        double[] weights = measure.original.weights();
        for (int bin :
                Ranking.ascending(Arrays.stream(weights).map(weight -> -weight).toArray())) {
            int s = Arrays.binarySearch(measure.bins, bin);
            double most = s < 0
                    ? 0
                    : IntStream.range(0, measure.supportSize)
                            .mapToDouble(r -> measure.upper(r, s))
                            .sum();
            double least = IntStream.range(0, measure.supportSize)
                    .mapToDouble(r -> measure.bounds == null ? 0 : Math.max(0, measure.bounds.lower(r, bin)))
                    .sum();
            boolean crossed = s >= 0
                    && IntStream.range(0, measure.supportSize).anyMatch(r -> measure.lower(r, s) > measure.upper(r, s));
            if (most < weights[bin] * (1 - 1e-12) || least > weights[bin] * (1 + 1e-12) || crossed) {
                long open = s < 0
                        ? 0
                        : IntStream.range(0, measure.supportSize)
                                .filter(r -> measure.upper(r, s) > 0)
                                .count();
                String cause = most >= weights[bin] * (1 - 1e-12)
                        ? "its lower bounds do not fit within that and its upper ones"
                        : open == 0
                                ? "no support point may reach it"
                                : "at most " + Messages.number(most)
                                        + " can reach it; the least feasible uniform capacity there is "
                                        + Messages.number(weights[bin] / (double) open);
                return Optional.of(new Obstacle(
                        "bin " + bin + " of measure " + index + " (from 0) holds " + Messages.number(weights[bin])
                                + ", but " + cause,
                        List.of(),
                        List.of(bin)));
            }
        }
        return Optional.empty();
    }
}
