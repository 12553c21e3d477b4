package io.monge.sliced.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import java.util.Arrays;

/**
 * What the distances along some directions say together.
 *
 * @param distance the p-th root of their mean p-th power
 * @param standardError that root's standard error
 * @param best the index of the largest
 */
public record Estimate(double distance, double standardError, int best) {
    /** From each direction's distance. */
    public static Estimate of(double[] distances, double p) {
        if (!Arrays.stream(distances).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the distances overflow; scale the points down");
        }
        int count = distances.length;
        int best = Ranking.ascending(distances)[count - 1];
        double unit = distances[best];
        double[] costs = Arrays.stream(distances)
                .map(distance -> unit == 0 ? 1 : Line.power(distance / unit, p))
                .toArray();
        double mean = Sums.of(costs) / count;
        double distance = unit * Math.pow(mean, 1 / p);
        // The delta method: the root's relative error is 1 / p of the mean's.
        double spread =
                Arrays.stream(costs).map(cost -> Line.power(cost / mean - 1, 2)).sum();
        return new Estimate(distance, distance / p * Math.sqrt(spread / (count - 1) / count), best);
    }
}
