package io.monge.sliced.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.EntryConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weighted positions on a line, in order. There the best plan pairs equal quantiles. */
public final class Line {
    final int[] order;
    final double[] positions;

    /** The share of the mass up to and including each position. */
    final double[] shares;

    /** Null weights are equal ones. */
    Line(double[] values, double @Nullable [] weights) {
        order = Ranking.ascending(values);
        positions = new double[values.length];
        shares = new double[values.length];
        double total = 0;
        for (int k = 0; k < values.length; k++) {
            positions[k] = values[order[k]];
            total += weights == null ? 1 : weights[order[k]];
            shares[k] = total;
        }
        for (int k = 0; k < values.length; k++) {
            shares[k] /= total;
        }
    }

    /** Returns p, if a Wasserstein distance can have it. */
    public static double requireOrder(double p) {
        if (!(p >= 1 && Double.isFinite(p))) {
            throw new InvalidInputException("the order p must be finite and at least 1, not " + Messages.number(p));
        }
        return p;
    }

    /** Null in place of equal weights, whose shares can then be had without accumulated rounding. */
    static double @Nullable [] unlessEqual(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> weight == weights[0]) ? null : weights;
    }

    static double power(double gap, double p) {
        return p == 2 ? gap * gap : p == 1 ? Math.abs(gap) : Math.pow(Math.abs(gap), p);
    }

    /** The p-th power of the distance. */
    double cost(Line other, double p) {
        double[] sum = {0};
        pair(other, (i, j, mass) -> sum[0] += mass * power(positions[i] - other.positions[j], p));
        return sum[0];
    }

    /** Visits the best plan's entries, by rank. */
    void pair(Line other, EntryConsumer consumer) {
        double done = 0;
        for (int i = 0, j = 0; i < shares.length && j < other.shares.length; ) {
            double mine = shares[i];
            double theirs = other.shares[j];
            double next = mine < theirs ? mine : theirs;
            if (next > done) {
                consumer.accept(i, j, next - done);
            }
            done = next;
            i += mine <= theirs ? 1 : 0;
            j += theirs <= mine ? 1 : 0;
        }
    }
}
