package io.monge.lowrank.internal;

import io.monge.api.compute.Sums;
import io.monge.api.transport.MarginPenalty;
import io.monge.api.transport.MarginRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Some of a side's points, in order and perhaps repeated, with weights that have the side's total. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Sample(int[] points, double[] weights) {
    /** All the points that have weight, or else so many drawn by weight. */
    static Sample of(double[] weights, int size, SplittableRandom random) {
        int[] weighty =
                IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
        if (weighty.length <= size) {
            return new Sample(
                    weighty, Arrays.stream(weighty).mapToDouble(k -> weights[k]).toArray());
        }
        double[] equal = new double[size];
        Arrays.fill(equal, Sums.of(weights) / size);
        return new Sample(draw(weights, size, random), equal);
    }

    /** One index from each of some equal slices of the odds, in order. */
    static int[] draw(double[] odds, int count, SplittableRandom random) {
        double slice = Sums.of(odds) / count;
        int[] drawn = new int[count];
        int at = 0;
        double passed = odds[0];
        for (int k = 0; k < count; k++) {
            double mark = slice * (k + random.nextDouble());
            while (passed <= mark && at < odds.length - 1) {
                passed += odds[++at];
            }
            drawn[k] = at;
        }
        return drawn;
    }

    MarginRule rule(MarginPenalty penalty) {
        return MarginRule.penalized(weights, MarginRule.Kind.KL, penalty.strength());
    }

    /** A factor over this sample, as one over the whole side. */
    Shares spread(Shares own, int size) {
        List<TreeMap<Integer, Double>> rows = new ArrayList<>();
        int[] start = new int[size + 1];
        for (int k = 0; k < points.length; k++) {
            if (k == 0 || points[k] != points[k - 1]) {
                rows.add(new TreeMap<>());
            }
            TreeMap<Integer, Double> row = rows.get(rows.size() - 1);
            for (int at = own.start[k]; at < own.start[k + 1]; at++) {
                row.merge(own.hub[at], own.mass[k] * own.share[at], Double::sum);
            }
            start[points[k] + 1] = row.size();
        }
        return Shares.ofAmounts(
                start,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(hub -> hub)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(mass -> mass)
                        .toArray(),
                own.totals.length);
    }
}
