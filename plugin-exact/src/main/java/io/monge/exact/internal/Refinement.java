package io.monge.exact.internal;

import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import org.jspecify.annotations.Nullable;

/**
 * Improves a {@link Level} in rounds. Each finds a {@link Shortlist} by the tree, which measures the gap, and solves on
 * it: by auctions with a shrinking slack, and at the end by the simplex, which leaves a vertex that is optimal to
 * rounding. After a stop, the level has the plan of its last whole auction.
 */
final class Refinement {
    private static final double SHRINK = 8;
    private static final int COARSE_ROUNDS = 3;

    /** Once the slack is this far below the spacing of a row's choices, a shortlist serves for several auctions. */
    private static final double FINE = 10;

    private static final int AUCTIONS_PER_LIST = 3;

    /** An auction of no more bids a row than this is cheaper than the pivots that it saves. */
    private static final int FEW_BIDS = 6;

    /** Old cells stay listed while their reduced cost is within this many gaps. */
    private static final double WINDOW = 10;

    /** Reduced costs within this share of the largest potential are rounding. */
    private static final double ROUNDING = 0x1p-46;

    /** The rounds after which old cells are kept ever more readily; after twice as many, the simplex takes over. */
    private static final int PATIENCE = 14;

    /** The simplex takes over when the columns times the slack, over the spacing, are below this. */
    private static final double PIVOTS_WORTH_AN_AUCTION = 25_000;

    private static final int BIDS_PER_REPORT = 50_000;

    private final SolverContext context;
    private final Reservation memory;
    private boolean stopped;
    private double error = 1;

    Refinement(Reservation memory, SolverContext context) {
        this.memory = memory;
        this.context = context;
    }

    /** A few auctions, after which the level is as close to its optimum as it is to the next finer one. */
    void roughly(Level level) {
        run(new Rounds(level, false), COARSE_ROUNDS);
    }

    /** Goes on to an optimal vertex. */
    void exactly(Level level) {
        run(new Rounds(level, true), Integer.MAX_VALUE);
    }

    private void run(Rounds rounds, int most) {
        try {
            for (int round = 0; round < most && !stopped && rounds.next(round); round++) {
                stopped = !context.proceed(0, error);
            }
        } catch (StoppedException e) {
            stopped = true;
        }
    }

    private final class Rounds {
        private final Level level;
        private final boolean isFinest;
        private @Nullable Shortlist last;
        private double window;
        private double slack;
        private boolean pivoting;

        Rounds(Level level, boolean isFinest) {
            this.level = level;
            this.isFinest = isFinest;
        }

        /** Whether another round is wanted. */
        boolean next(int round) {
            Shortlist list = new Shortlist(level, last, window, memory, context);
            last = list;
            Gap gap = Gap.of(level, list.rowPotential);
            double leastSlack = ROUNDING * gap.largestPotential();
            error = gap.mean() <= 0 ? 0 : Math.min(1, gap.mean() / gap.cost());
            if (gap.worst() <= 4 * leastSlack) {
                if (isFinest && level.plan.hasCycle(level.rows.size(), level.columns.size())) {
                    pivoting = true;
                    window = Double.POSITIVE_INFINITY;
                    pivot(list);
                    return true;
                }
                level.provenRowPotential = list.rowPotential;
                return false;
            }
            // In the end nothing is dropped, so the rounds cannot go on for ever.
            window = Math.scalb(
                    WINDOW * (pivoting || (slack <= 2 * leastSlack && round > 0) ? gap.worst() : gap.mean()),
                    4 * Math.max(0, round - PATIENCE));
            if (pivoting) {
                return pivot(list) > 0;
            } else if (round == 0) {
                slack = Math.min(gap.mean(), Math.max(gap.mean() / 16, list.spacing / 2));
            } else if (gap.mean() < SHRINK * slack) {
                slack /= SHRINK;
            }
            auctions(list, leastSlack, isFinest && round > 0);
            pivoting |= round > 2 * PATIENCE;
            if (pivoting && !stopped) {
                pivot(list);
            }
            return true;
        }

        private void auctions(Shortlist list, double leastSlack, boolean several) {
            for (int count = 1; ; count++, slack /= SHRINK) {
                slack = Math.max(slack, leastSlack);
                boolean cheap = auction(list) <= (long) FEW_BIDS * list.rows();
                pivoting = isFinest && isReadyForPivots(list, leastSlack);
                boolean listServes = several && slack < list.spacing / FINE && (cheap || count < AUCTIONS_PER_LIST);
                if (stopped || pivoting || !listServes || slack == leastSlack) {
                    return;
                }
            }
        }

        /**
         * A plan that falls into many parts, as with equal weights, is finished by auctions, which get cheaper as the
         * slack shrinks. A connected one takes as many bids at any slack, while the pivots that it needs fall with it.
         */
        private boolean isReadyForPivots(Shortlist list, double leastSlack) {
            int columns = level.columns.size();
            boolean connected = level.plan.count >= list.rows() + columns - columns / 8;
            return connected && (slack * columns < PIVOTS_WORTH_AN_AUCTION * list.spacing || slack == leastSlack);
        }

        private long auction(Shortlist list) {
            memory.cover(list.bytes() + Auction.bytes(list, level));
            Auction auction = new Auction(list, level, slack);
            long bids = 0;
            while (!auction.isOver() && !stopped) {
                long left = context.iterationsLeft();
                long done = auction.bid(Math.min(BIDS_PER_REPORT, left));
                bids += done;
                stopped = !context.proceed(Math.min(done, left), error);
            }
            if (auction.isOver()) {
                level.plan = auction.plan();
                level.columnPotential = auction.columnPotential();
            }
            return bids;
        }

        private long pivot(Shortlist list) {
            memory.cover(list.bytes() + Crossover.bytes(list, level));
            return new Crossover(level, list).solve(context, error);
        }
    }

    /**
     * How far a level's plan is from optimal.
     *
     * @param cost for a unit of mass
     * @param mean the duality gap for a unit of mass
     * @param worst the largest reduced cost of a cell in use
     */
    private record Gap(double cost, double mean, double worst, double largestPotential) {
        static Gap of(Level level, double[] rowPotential) {
            Flows plan = level.plan;
            double cost = 0;
            double gap = 0;
            double total = 0;
            double worst = 0;
            double largest = 0;
            for (int k = 0; k < plan.count; k++) {
                double f = rowPotential[plan.row[k]];
                double g = level.columnPotential[plan.column[k]];
                double price = level.rows.tree.cost(plan.row[k], level.columns.tree, plan.column[k]);
                cost += price * plan.amount[k];
                gap += (price - f - g) * plan.amount[k];
                total += plan.amount[k];
                worst = Math.max(worst, price - f - g);
                largest = Math.max(largest, Math.abs(f) + Math.abs(g));
            }
            return new Gap(cost / total, gap / total, worst, largest);
        }
    }
}
