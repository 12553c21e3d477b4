package io.monge.exact.internal;

import java.util.Arrays;

/**
 * One round of an auction for transport, on a {@link Shortlist}. Every row's mass is always in some columns, each of
 * which costs it, price included, at most a <em>slack</em> more than its cheapest. A column that holds too much raises its
 * price until one of its rows would gain by leaving, and passes the excess to that row's best other column. When no
 * column holds too much, the plan is within the slack of the best on the shortlist, for each unit of mass.
 *
 * <p>Prices are minus the column potential. See Bertsekas and Castañon, "The auction algorithm for the transportation
 * problem" (Annals of Operations Research 20, 1989).
 */
final class Auction {
    /** A row with more cells than this does not read them all for each bid. */
    private static final int LONG_ROW = 48;

    /** Prices are updated all at once after this many bids a row, so that the two take about as long. */
    private static final int BIDS_PER_UPDATE = 3;

    /** An excess or a shortage of up to this many units is the rounding of the weights, and is left as it is. */
    static final long NEGLIGIBLE = 64;

    final Shortlist list;
    final double slack;
    final double[] price;
    final long[] excess;

    /** Each listed cell's holding, if it has one. */
    final int[] holdingOf;

    private final Holdings holdings;
    private final PriceUpdate update;

    // The columns that hold too much, in a ring.
    private final int[] queue;
    private int first;
    private int queued;

    // For long rows: a cost that none of its cells is below, and where the search for one near that goes on.
    private final double[] floor;
    private final int[] resumeAt;

    // What lookElsewhere found: the best other cell, a bound on its cost with price, and one on the next best.
    private int choice;
    private double best;
    private double nextBest;

    private long bidsSinceUpdate;

    /** Starts from a level's plan, whose cells are all listed, and keeps what of it is within the slack. */
    Auction(Shortlist list, Level level, double slack) {
        this.list = list;
        this.slack = slack;
        long[] demands = level.columns.mass;
        Flows plan = level.plan;
        price = new double[demands.length];
        excess = new long[demands.length];
        for (int j = 0; j < demands.length; j++) {
            price[j] = -level.columnPotential[j];
            excess[j] = -demands[j];
        }
        holdingOf = new int[list.cost.length];
        Arrays.fill(holdingOf, Holdings.NONE);
        holdings = new Holdings(demands.length, plan.count + plan.count / 8);
        floor = new double[list.rows()];
        resumeAt = list.starts.clone();
        int[] cellOf = new int[demands.length];
        for (int i = 0, k = 0; i < list.rows(); i++) {
            int cheapest = list.starts[i];
            floor[i] = Double.POSITIVE_INFINITY;
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                cellOf[list.column[cell]] = cell;
                double net = list.cost[cell] + price[list.column[cell]];
                if (net < floor[i]) {
                    floor[i] = net;
                    cheapest = cell;
                }
            }
            for (; k < plan.count && plan.row[k] == i; k++) {
                int cell = cellOf[plan.column[k]];
                boolean stays = list.cost[cell] + price[plan.column[k]] <= floor[i] + slack;
                cell = stays ? cell : cheapest;
                give(i, cell, plan.amount[k], floor[i] + slack - list.cost[cell]);
            }
        }
        queue = new int[demands.length];
        for (int j = 0; j < demands.length; j++) {
            if (excess[j] > NEGLIGIBLE) {
                queue[queued++] = j;
            }
        }
        update = new PriceUpdate(this);
    }

    boolean isOver() {
        return queued == 0;
    }

    /** With the updates of prices, and the plan that it ends with. */
    static long bytes(Shortlist list, Level level) {
        return 16L * list.cost.length + (Holdings.BYTES + Flows.BYTES + 76L) * (list.rows() + level.columns.size());
    }

    /** Takes about this many bids, or fewer if the round ends, and returns how many. */
    long bid(long most) {
        long bids = 0;
        while (queued > 0 && bids < most) {
            int j = queue[first];
            first = first + 1 == queue.length ? 0 : first + 1;
            queued--;
            bids += discharge(j);
        }
        bidsSinceUpdate += bids;

        if (queued > 0 && bidsSinceUpdate > (long) BIDS_PER_UPDATE * list.rows()) {
            bidsSinceUpdate = 0;

            queued = update.run(queued) ? queued : 0;
        }
        return bids;
    }

    private int discharge(int j) {
        int bids = 0;
        for (; excess[j] > NEGLIGIBLE; bids++) {
            int holding = holdings.removeLowest(j);
            int i = holdings.row[holding];
            int cell = holdings.cell[holding];
            lookElsewhere(i, cell);
            double bid = best + slack - list.cost[cell];
            double rival = holdings.lowestBid(j);
            rival = rival > price[j] ? rival : price[j];
            if (bid > rival + slack / 2) {
                holdings.insert(j, holding, bid);
                continue;
            }
            price[j] = bid < price[j] ? price[j] : bid < rival ? bid : rival;
            long moved = Math.min(excess[j], holdings.amount[holding]);
            excess[j] -= moved;
            holdings.amount[holding] -= moved;
            if (holdings.amount[holding] > 0) {
                holdings.insert(j, holding, bid);
            } else {
                holdings.close(holding);
                holdingOf[cell] = Holdings.NONE;
                // A full column asks all that its other rows will bear, which spares the next bidder a refusal.
                price[j] = excess[j] <= NEGLIGIBLE && rival < Double.POSITIVE_INFINITY ? rival : price[j];
            }
            int to = list.column[choice];
            boolean wasIdle = excess[to] <= NEGLIGIBLE;
            double back = list.cost[cell] + price[j];
            give(i, choice, moved, (back < nextBest ? back : nextBest) + slack - list.cost[choice]);
            if (wasIdle && excess[to] > NEGLIGIBLE) {
                int last = first + queued++;
                queue[last < queue.length ? last : last - queue.length] = to;
            }
        }
        return bids;
    }

    private void give(int i, int cell, long amount, double bid) {
        if (holdingOf[cell] == Holdings.NONE) {
            holdingOf[cell] = holdings.open(i, cell);
            holdings.insert(list.column[cell], holdingOf[cell], bid);
        }
        holdings.amount[holdingOf[cell]] += amount;
        excess[list.column[cell]] += amount;
    }

    private void lookElsewhere(int i, int held) {
        int[] column = list.column;
        double[] cost = list.cost;
        int from = list.starts[i];
        int to = list.starts[i + 1];
        if (to - from > LONG_ROW && findsNearFloor(i, held, to)) {
            return;
        }
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        int at = held;
        for (int cell = from; cell < to; cell++) {
            double net = cost[cell] + price[column[cell]];
            if (net < second && cell != held) {
                if (net < least) {
                    second = least;
                    least = net;
                    at = cell;
                } else {
                    second = net;
                }
            }
        }
        choice = at;
        best = least;
        nextBest = second;
        if (to - from > LONG_ROW) {
            floor[i] = Math.min(least, cost[held] + price[column[held]]);
            resumeAt[i] = from;
        }
    }

    /** Prices only rise, so a cell that has been passed over stays so until the floor is measured again. */
    private boolean findsNearFloor(int i, int held, int to) {
        double near = floor[i] + slack / 4;
        for (int cell = resumeAt[i]; cell < to; cell++) {
            if (list.cost[cell] + price[list.column[cell]] <= near && cell != held) {
                resumeAt[i] = cell;
                choice = cell;
                best = floor[i];
                nextBest = floor[i];
                return true;
            }
        }
        return false;
    }

    double[] columnPotential() {
        double[] potential = new double[price.length];
        for (int j = 0; j < price.length; j++) {
            potential[j] = -price[j];
        }
        return potential;
    }

    /** The plan, in the order of its rows. */
    Flows plan() {
        Flows plan = new Flows(list.rows() + price.length / 8);
        for (int i = 0; i < list.rows(); i++) {
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                if (holdingOf[cell] != Holdings.NONE) {
                    plan.add(i, list.column[cell], holdings.amount[holdingOf[cell]]);
                }
            }
        }
        return plan;
    }
}
