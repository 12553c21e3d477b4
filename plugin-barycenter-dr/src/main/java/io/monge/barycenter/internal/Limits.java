package io.monge.barycenter.internal;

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
final class Limits {
    private Limits() {}

    static Optional<Obstacle> obstacle(List<Part> parts) {
        // The worst measure is named, so that the limit given suits them all.
        Stream<Optional<Obstacle>> balls = parts.stream()
                .sorted(Comparator.comparingDouble(part -> -leastRadius(part)))
                .map(part -> ball(part, parts.indexOf(part)));
        Stream<Optional<Obstacle>> bins = parts.stream()
                .sorted(Comparator.comparingDouble(
                        part -> -Arrays.stream(part.weights).max().orElseThrow()))
                .map(part -> bins(part, parts.indexOf(part)));
        return Stream.concat(balls, bins).flatMap(Optional::stream).findFirst();
    }

    /** The plan of least norm spreads each bin evenly over the support. */
    private static double leastRadius(Part part) {
        return Math.sqrt(
                Arrays.stream(part.weights).map(weight -> weight * weight).sum() / part.supportSize);
    }

    private static Optional<Obstacle> ball(Part part, int index) {
        return part.radius >= leastRadius(part) * (1 - 1e-12)
                ? Optional.empty()
                : Optional.of(Obstacle.of(
                        "the Frobenius radius " + Messages.number(part.radius) + " is too small for measure " + index
                                + " (from 0); the least feasible radius is " + Messages.number(leastRadius(part))));
    }

    private static Optional<Obstacle> bins(Part part, int index) {
        if (part.bounds == null && !part.measure.geometry().hasBarredPairs()) {
            return Optional.empty();
        }
        double[] weights = part.measure.weights();
        for (int bin :
                Ranking.ascending(Arrays.stream(weights).map(weight -> -weight).toArray())) {
            int s = Arrays.binarySearch(part.bins, bin);
            double most = s < 0
                    ? 0
                    : IntStream.range(0, part.supportSize)
                            .mapToDouble(r -> part.upper(r, s))
                            .sum();
            double least = IntStream.range(0, part.supportSize)
                    .mapToDouble(r -> part.bounds == null ? 0 : Math.max(0, part.bounds.lower(r, bin)))
                    .sum();
            boolean crossed =
                    s >= 0 && IntStream.range(0, part.supportSize).anyMatch(r -> part.lower(r, s) > part.upper(r, s));
            if (most < weights[bin] * (1 - 1e-12) || least > weights[bin] * (1 + 1e-12) || crossed) {
                long open = s < 0
                        ? 0
                        : IntStream.range(0, part.supportSize)
                                .filter(r -> part.upper(r, s) > 0)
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
