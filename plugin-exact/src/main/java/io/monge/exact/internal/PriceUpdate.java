package io.monge.exact.internal;

import java.util.Arrays;

/**
 * Raises every price of an {@link Auction} at once, as far as its rows will bear while the columns that are short keep
 * theirs. Bids alone would get there a slack at a time; after this, each excess has a way downhill to a shortage. It is a
 * search for shortest paths back from the shortages: the global update of Goldberg, "An efficient implementation of a
 * scaling minimum-cost flow algorithm" (Journal of Algorithms 22, 1997).
 */
final class PriceUpdate {
    /** Rises are sorted into buckets by the leading bits of a double: this many of its mantissa. */
    private static final int PRECISION = 10;

    private static final int BUCKETS = 64 << PRECISION;

    /** Up to this many slacks, the buckets are equally wide. */
    private static final double OFFSET = 128;

    private final Auction auction;

    // The shortlist by column, made when it is first needed.
    private int[] starts = new int[0];
    private int[] rows = new int[0];
    private double[] costs = new double[0];

    /** By column: the least rise found so far, and then whether its rows have been told of it. */
    private double[] rise = new double[0];

    private boolean[] told = new boolean[0];

    /** By row: its least cost, with the new price, among the columns reached. */
    private double[] least = new double[0];

    // Each bucket is a linked list of entries.
    private int[] heads = new int[0];
    private int[] entries = new int[0];
    private int entryCount;

    PriceUpdate(Auction auction) {
        this.auction = auction;
    }

    /** False if some excess can reach no shortage, which leaves only what rounding accounts for. */
    boolean run(int overfull) {
        if (starts.length == 0) {
            transpose();
        }
        Arrays.fill(rise, Double.POSITIVE_INFINITY);
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(heads, -1);
        entryCount = 0;
        for (int j = rise.length - 1; j >= 0; j--) {
            if (auction.excess[j] < -Auction.NEGLIGIBLE) {
                offer(j, 0);
            }
        }
        boolean[] reached = new boolean[rise.length];
        int unreached = overfull;
        double farthest = 0;
        for (int bucket = 0; bucket < BUCKETS && unreached > 0; bucket++) {
            while (heads[bucket] >= 0) {
                int j = entries[heads[bucket]];
                heads[bucket] = entries[heads[bucket] + 1];
                if (!told[j]) {
                    told[j] = true;
                    unreached -= !reached[j] && auction.excess[j] > Auction.NEGLIGIBLE ? 1 : 0;
                    reached[j] = true;
                    farthest = rise[j] > farthest ? rise[j] : farthest;
                    tellRows(j);
                }
            }
        }
        for (int j = 0; j < rise.length; j++) {
            auction.price[j] += rise[j] < farthest ? rise[j] : farthest;
        }
        return unreached < overfull;
    }

    private void tellRows(int j) {
        Shortlist list = auction.list;
        double[] price = auction.price;
        int[] holdingOf = auction.holdingOf;
        double risen = rise[j];
        double raised = price[j] + risen;
        for (int k = starts[j]; k < starts[j + 1]; k++) {
            int i = rows[k];
            double net = costs[k] + raised;
            if (net < least[i]) {
                least[i] = net;
                for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                    if (holdingOf[cell] != Holdings.NONE) {
                        int held = list.column[cell];
                        double borne = net + auction.slack - list.cost[cell] - price[held];
                        borne = borne > risen ? borne : risen;
                        if (borne < rise[held]) {
                            offer(held, borne);
                        }
                    }
                }
            }
        }
    }

    private void offer(int j, double amount) {
        rise[j] = amount;
        told[j] = false;
        long bits = Double.doubleToRawLongBits(1 + amount / (OFFSET * auction.slack)) - Double.doubleToRawLongBits(1);
        int bucket = (int) Math.min(BUCKETS - 1, bits >> (52 - PRECISION));
        if (entryCount == entries.length) {
            entries = Arrays.copyOf(entries, 2 * entryCount);
        }
        entries[entryCount] = j;
        entries[entryCount + 1] = heads[bucket];
        heads[bucket] = entryCount;
        entryCount += 2;
    }

    private void transpose() {
        Shortlist list = auction.list;
        int columns = auction.price.length;
        starts = new int[columns + 1];
        rows = new int[list.cost.length];
        costs = new double[rows.length];
        for (int cell = 0; cell < rows.length; cell++) {
            starts[list.column[cell]]++;
        }
        for (int j = 0; j < columns; j++) {
            starts[j + 1] += starts[j];
        }
        for (int i = list.rows() - 1; i >= 0; i--) {
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                int at = --starts[list.column[cell]];
                rows[at] = i;
                costs[at] = list.cost[cell];
            }
        }
        rise = new double[columns];
        told = new boolean[columns];
        least = new double[list.rows()];
        heads = new int[BUCKETS];
        entries = new int[4 * columns];
    }
}
