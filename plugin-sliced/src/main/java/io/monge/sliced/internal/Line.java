package io.monge.sliced.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.EntryConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weighted positions on a line, in order. There the best plan pairs equal quantiles. */
public final class Line {
    /** A smaller sum of powers may have lost terms to underflow. */
    private static final double LEAST_COST = 1e-280;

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

    /** Null in place of equal weights, whose shares can then be had without accumulated rounding. */
    public static double @Nullable [] unlessEqual(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> weight == weights[0]) ? null : weights;
    }

    static double power(double gap, double p) {
        return p == 2 ? gap * gap : p == 1 ? Math.abs(gap) : Math.pow(Math.abs(gap), p);
    }

    /** The distance between two sets of positions, which it may reorder. Null weights are equal ones. */
    public static double distance(
            double[] x, double @Nullable [] xWeights, double[] y, double @Nullable [] yWeights, double p) {
        if (xWeights == null && yWeights == null) {
            Buckets.sort(x);
            Buckets.sort(y);
            double cost = equalCost(x, y, p);
            if (cost > LEAST_COST && Double.isFinite(cost)) {
                return Math.pow(cost, 1 / p);
            }
        }
        return new Line(x, xWeights).distance(new Line(y, yWeights), p);
    }

    /** The p-th power of the distance between sorted positions. Masses are whole multiples of 1 / (m n). */
    private static double equalCost(double[] x, double[] y, double p) {
        double sum = 0;
        int mine = y.length;
        int theirs = x.length;
        for (int i = 0, j = 0; i < x.length; ) {
            int mass = Math.min(mine, theirs);
            sum += mass * power(x[i] - y[j], p);
            mine -= mass;
            theirs -= mass;
            if (mine == 0) {
                i++;
                mine = y.length;
            }
            if (theirs == 0) {
                j++;
                theirs = x.length;
            }
        }
        return sum / x.length / y.length;
    }

    /** Gaps are taken over the widest, so that no power of one leaves the range of a double. */
    private double distance(Line other, double p) {
        double[] widest = {0};
        pair(other, (i, j, mass) -> widest[0] = Math.max(widest[0], Math.abs(positions[i] - other.positions[j])));
        double[] sum = {0};
        pair(other, (i, j, mass) -> sum[0] += mass * power((positions[i] - other.positions[j]) / widest[0], p));
        return widest[0] == 0 ? 0 : widest[0] * Math.pow(sum[0], 1 / p);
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
