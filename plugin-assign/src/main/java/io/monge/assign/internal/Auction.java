package io.monge.assign.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives a column to every row that has pairs, which must be possible. A row bids a column's price up until another is as
 * good, but by at least a step. Each phase shrinks the step, and reopens only the rows that could gain more than it. The
 * phases end when no row can gain anything but rounding. Prices are never negative, and spare columns end at zero.
 */
final class Auction {
    static final int NONE = -1;
    private static final double SHRINK = 6;
    /** A step below this share of the costs and prices in play could be lost in rounding. */
    private static final double ROUNDING = 0x1p-49;

    final int[] held;
    private final Graph graph;
    private final Runnable checkpoint;
    private final int[] owner;
    private final int[] waiting;
    private final double[] price;
    private final double[] paid;
    private final double[] gain;
    private @Nullable Graph turned;
    private double step;
    private double magnitude;
    private double slack;

    Auction(Graph graph, double scale, Runnable checkpoint) {
        this.graph = graph;
        this.checkpoint = checkpoint;
        held = new int[graph.rows];
        paid = new double[graph.rows];
        gain = new double[graph.rows];
        owner = new int[graph.columns];
        price = new double[graph.columns];
        waiting = new int[Math.max(graph.rows, graph.columns)];
        Arrays.fill(held, NONE);
        Arrays.fill(owner, NONE);
        run(scale);
    }

    /** The duality gap: what the rows would gain by choosing freely at these prices. */
    double slack() {
        return slack;
    }

    private void run(double scale) {
        boolean whole = Arrays.stream(graph.cost).allMatch(cost -> cost == Math.rint(cost));
        step = scale / SHRINK;
        double widest = Arrays.stream(graph.cost).map(Math::abs).max().orElse(0);
        while (true) {
            bidUp(reopen(), widest);
            widest = 0;
            bidDown();
            double worst = measure();
            if (whole && slack < 0.5) {
                // A better assignment would be better by a whole unit.
                slack = 0;
                return;
            }
            double least = 4 * ROUNDING * magnitude;
            if (worst <= least || step <= least) {
                return;
            }
            step = Math.max(least, Math.min(step, worst) / SHRINK);
        }
    }

    private int reopen() {
        int count = 0;
        for (int i = 0; i < graph.rows; i++) {
            if (held[i] != NONE && gain[i] > step) {
                owner[held[i]] = NONE;
                held[i] = NONE;
            }
            if (held[i] == NONE && graph.start[i] < graph.start[i + 1]) {
                waiting[count++] = i;
            }
        }
        return count;
    }

    /** The step may grow as far as the widest. */
    private void bidUp(int open, double widest) {
        long bids = 0;
        int sinceCheck = 0;
        for (int count = open; count > 0; ) {
            sinceCheck += count;
            bids += count;
            if (bids > 32L * open && step < widest) {
                // Prices have far to climb, as when a few costs dwarf the rest.
                step *= SHRINK;
                bids = 0;
            }
            if (sinceCheck > 10_000) {
                checkpoint.run();
                sinceCheck = 0;
            }
            int evicted = 0;
            for (int w = 0; w < count; w++) {
                int loser = bid(waiting[w]);
                if (loser != NONE) {
                    held[loser] = NONE;
                    waiting[evicted++] = loser;
                }
            }
            count = evicted;
        }
    }

    private int bid(int i) {
        int best = graph.start[i];
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int k = best, end = graph.start[i + 1]; k < end; k++) {
            double total = graph.cost[k] + price[graph.column[k]];
            best = total < least ? k : best;
            second = Math.min(second, Math.max(least, total));
            least = Math.min(least, total);
        }
        int j = graph.column[best];
        int loser = owner[j];
        if (loser != NONE) {
            // A far worse second choice must not make a price so large that it drowns the costs.
            double lead = Math.min(second - least, Math.max(price[j], 1024 * step));
            price[j] += Math.max(lead, Math.max(step, ROUNDING * (price[j] + Math.abs(least))));
        }
        owner[j] = i;
        held[i] = j;
        paid[i] = graph.cost[best];
        return loser;
    }

    /** A spare column with a price cuts it, to win a row or to zero. */
    private void bidDown() {
        int count = 0;
        for (int j = 0; j < graph.columns; j++) {
            if (owner[j] == NONE && price[j] > 0) {
                waiting[count++] = j;
            }
        }
        for (int cuts = 0; count > 0; ) {
            if (turned == null) {
                turned = graph.transposed();
            }
            int freed = 0;
            for (int w = 0; w < count; w++) {
                if (++cuts % 8192 == 0) {
                    checkpoint.run();
                }
                int left = cut(waiting[w], turned);
                if (left != NONE && price[left] > 0) {
                    waiting[freed++] = left;
                }
            }
            count = freed;
        }
    }

    private int cut(int j, Graph byColumn) {
        int best = NONE;
        double most = 0;
        double second = 0;
        for (int k = byColumn.start[j]; k < byColumn.start[j + 1]; k++) {
            int i = byColumn.column[k];
            double offer = paid[i] - byColumn.cost[k] + price[held[i]];
            best = offer > most ? k : best;
            second = Math.max(second, Math.min(most, offer));
            most = Math.max(most, offer);
        }
        double least = best == NONE ? step : Math.max(step, ROUNDING * (most + Math.abs(byColumn.cost[best])));
        if (most <= least) {
            price[j] = 0;
            return NONE;
        }
        price[j] = Math.min(second, most - least);
        int i = byColumn.column[best];
        int left = held[i];
        owner[left] = NONE;
        owner[j] = i;
        held[i] = j;
        paid[i] = byColumn.cost[best];
        return left;
    }

    /** Finds what each row could gain, and returns the most. */
    private double measure() {
        double worst = 0;
        double sizes = 0;
        int count = 0;
        slack = 0;
        for (int i = 0; i < graph.rows; i++) {
            if (held[i] != NONE) {
                double own = price[held[i]];
                double most = 0;
                for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
                    most = Math.max(most, (paid[i] - graph.cost[k]) + (own - price[graph.column[k]]));
                }
                gain[i] = most;
                slack += most;
                worst = Math.max(worst, most);
                sizes += own + Math.abs(paid[i]);
                count++;
            }
        }
        magnitude = Math.max(Double.MIN_NORMAL / ROUNDING, sizes / Math.max(1, count));
        return worst;
    }
}
