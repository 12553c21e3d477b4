package io.monge.exact.internal;

import java.util.Arrays;

/**
 * Raises every price of an {@link Auction} at once, as far as its rows will bear while the columns that are short keep
 * theirs. Bids alone would get there a slack at a time; after this, each excess has a way downhill to a shortage. It is a
 * search for shortest paths back from the shortages: the global update of Goldberg, "An efficient implementation of a
 * scaling minimum-cost flow algorithm" (Journal of Algorithms 22, 1997).
 */
final class PriceUpdate {
    private final Auction auction;

    // The shortlist by column, made when it is first needed.
    private int[] starts = new int[0];
    private int[] rows = new int[0];
    private double[] costs = new double[0];

    // The cells that carry mass, by row, which are few among a row's listed ones.
    private int[] heldStarts = new int[0];
    private int[] heldColumns = new int[0];
    private double[] heldCosts = new double[0];

    /** By column: the least rise found so far. */
    private double[] rise = new double[0];

    /** By row: its least cost, with the new price, among the columns reached. */
    private double[] least = new double[0];

    private RisingQueue queue = new RisingQueue(0, 1);

    PriceUpdate(Auction auction) {
        this.auction = auction;
    }

    /** False if some excess can reach no shortage, which leaves only what rounding accounts for. */
    boolean run(int overfull) {
        if (starts.length == 0) {
            transpose();
        }
        gatherHeld();
        Arrays.fill(rise, Double.POSITIVE_INFINITY);
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        queue.clear();
        for (int j = rise.length - 1; j >= 0; j--) {
            if (auction.excess[j] < -Auction.NEGLIGIBLE) {
                offer(j, 0);
            }
        }
        int unreached = overfull;
        double farthest = 0;
        while (unreached > 0 && !queue.isEmpty()) {
            int j = queue.removeLeast();
            unreached -= auction.excess[j] > Auction.NEGLIGIBLE ? 1 : 0;
            farthest = rise[j];
            tellRows(j);
        }
        for (int j = 0; j < rise.length; j++) {
            auction.price[j] += rise[j] < farthest ? rise[j] : farthest;
        }
        return unreached < overfull;
    }

    private void gatherHeld() {
        Shortlist list = auction.list;
        int[] holdingOf = auction.holdingOf;
        int count = 0;
        for (int i = 0; i < list.rows(); i++) {
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                if (holdingOf[cell] != Holdings.NONE) {
                    if (count == heldColumns.length) {
                        heldColumns = Arrays.copyOf(heldColumns, Math.max(list.rows(), count + count / 4 + 16));
                        heldCosts = Arrays.copyOf(heldCosts, heldColumns.length);
                    }
                    heldColumns[count] = list.column[cell];
                    heldCosts[count++] = list.cost[cell];
                }
            }
            heldStarts[i + 1] = count;
        }
    }

    private void tellRows(int j) {
        double[] price = auction.price;
        double risen = rise[j];
        double raised = price[j] + risen;
        for (int k = starts[j]; k < starts[j + 1]; k++) {
            int i = rows[k];
            double net = costs[k] + raised;
            if (net < least[i]) {
                least[i] = net;
                for (int cell = heldStarts[i]; cell < heldStarts[i + 1]; cell++) {
                    int held = heldColumns[cell];
                    double borne = net + auction.slack - heldCosts[cell] - price[held];
                    borne = borne > risen ? borne : risen;
                    if (borne < rise[held]) {
                        offer(held, borne);
                    }
                }
            }
        }
    }

    private void offer(int j, double amount) {
        rise[j] = amount;
        queue.offer(j, amount);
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

        least = new double[list.rows()];
        heldStarts = new int[list.rows() + 1];
        queue = new RisingQueue(columns, auction.slack);
    }
}
