package io.monge.lowrank.internal;

import io.monge.api.spi.SolverContext;
import io.monge.api.transport.MarginPenalty;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one side's points choose among the hubs in one step, given a price for each hub. A point with the costs c and the
 * shares z takes the shares y that minimise {@code (c + price) . y + inertia |y - z|^2 / 2}, a projection on the simplex.
 * Under a penalty its mass then follows from that minimum.
 *
 * <p>Prices move little at a time, so each point lists only the hubs that it could come to use. Most list one, and are
 * counted together.
 */
final class Choices {
    /** Masses stop growing here, far from any balance, so that they stay finite. */
    private static final double LARGEST_EXPONENT = 200;

    /** Each point's cost for each hub, which the caller fills. A hub that is closed has infinity. */
    final double[][] costs;

    private final double[] weights;
    private final MarginPenalty penalty;
    /** Sources are paid a hub's price, and targets pay it. */
    private final double sign;

    private final int hubs;
    private final SolverContext context;

    private Shares previous;
    private double inertia;
    private double strength;
    private double[] anchors;

    private List<Listed> blocks = List.of();

    Choices(int side, double[] weights, MarginPenalty penalty, int hubs, SolverContext context) {
        this.weights = weights;
        this.penalty = penalty;
        this.hubs = hubs;
        this.context = context;
        sign = side == 0 ? -1 : 1;
        costs = new double[weights.length][hubs];
        previous = new Shares(weights, new int[weights.length + 1], new int[0], new double[0], hubs);
        anchors = weights;
        strength = penalty.strength();
    }

    /** Makes the step start from these shares. Masses that are free go only one part in {@code caution} of their way. */
    void startFrom(Shares shares, double caution) {
        previous = shares;
        strength = caution * penalty.strength();
        anchors = penalty.isExact() || caution == 1
                ? weights
                : IntStream.range(0, weights.length)
                        .mapToDouble(i -> Math.pow(weights[i], 1 / caution) * Math.pow(shares.mass[i], 1 - 1 / caution))
                        .toArray();
    }

    /** How far the prices may move between two listings. */
    double reach() {
        return 30 * strength;
    }

    /** Lists the hubs that each point could use while no price moves by more than the radius. */
    void list(double[] prices, double radius, double newInertia) {
        inertia = newInertia;
        double[] signed = Arrays.stream(prices).map(price -> sign * price).toArray();
        blocks = context.workers()
                .map(weights.length, 4L * hubs, (from, to) -> new Listed(from, to, signed, inertia + 2 * radius));
    }

    /**
     * The mass in each hub once the prices have moved by the given amounts, followed by the matrix of how fast
     * it falls as each hub gets dearer.
     */
    double[] demand(double[] moves) {
        long work = 20L * blocks.get(0).undecided.length;
        return context.workers().sum(blocks.size(), work, (from, to) -> {
            double[] sums = new double[hubs * (hubs + 1)];
            blocks.subList(from, to).forEach(block -> block.addDemand(moves, sums));
            return sums;
        });
    }

    /** What the points choose once the prices have moved by the given amounts. */
    Chosen choose(double[] moves) {
        int listed = blocks.stream().mapToInt(block -> block.count).sum();
        double[] mass = new double[weights.length];
        double[] cheapest = new double[weights.length];
        int[] start = new int[weights.length + 1];
        int[] hub = new int[listed];
        double[] share = new double[listed];
        double[] shares = new double[hubs];
        double regret = 0;
        double squares = 0;
        int count = 0;
        for (Listed block : blocks) {
            for (int p = 0; p < block.base.length; p++) {
                int i = block.from + p;
                mass[i] = massAt(i, block.base[p] + block.project(p, moves, shares));
                cheapest[i] = Double.POSITIVE_INFINITY;
                for (int at = block.start[p]; at < block.start[p + 1]; at++) {
                    cheapest[i] = Math.min(cheapest[i], block.net(i, block.hub[at], moves));
                    if (shares[at - block.start[p]] > 0) {
                        hub[count] = block.hub[at];
                        share[count++] = shares[at - block.start[p]];
                    }
                }
                start[i + 1] = count;
                for (int at = previous.start[i]; at < previous.start[i + 1]; at++) {
                    double loss = block.net(i, previous.hub[at], moves) - cheapest[i];
                    if (Double.isFinite(loss)) {
                        regret += previous.mass[i] * previous.share[at] * loss;
                        squares += previous.mass[i] * previous.share[at] * loss * loss;
                    }
                }
            }
        }
        return new Chosen(
                new Shares(mass, start, Arrays.copyOf(hub, count), Arrays.copyOf(share, count), hubs),
                cheapest,
                regret,
                squares);
    }

    private double massAt(int point, double cost) {
        return anchors[point] * growth(cost);
    }

    private double growth(double cost) {
        return penalty.isExact() ? 1 : Math.exp(Math.min(LARGEST_EXPONENT, -cost / strength));
    }

    /**
     * One side after a step.
     *
     * @param cheapest each point's least cost at the step's prices
     * @param regret what the shares before the step cost above that
     * @param squaredRegret the same with each excess squared
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Chosen(Shares shares, double[] cheapest, double regret, double squaredRegret) {}

    /** The lists of some consecutive points. Costs are kept above each point's least, which keeps their digits. */
    private final class Listed {
        final int from;
        final double[] signed;
        final int[] start;
        final double[] base;
        final int[] undecided;
        /** The mass of the points that list only this hub. */
        final double[] decided = new double[hubs];

        int[] hub;
        double[] excess;
        int count;

        Listed(int from, int to, double[] signed, double width) {
            this.from = from;
            this.signed = signed;
            start = new int[to - from + 1];
            base = new double[to - from];
            hub = new int[2 * (to - from) + hubs];
            excess = new double[hub.length];
            double[] gains = new double[hubs];
            int[] near = new int[hubs];
            IntStream.Builder open = IntStream.builder();
            for (int i = from; i < to; i++) {
                double[] row = costs[i];
                for (int k = 0; k < gains.length; k++) {
                    gains[k] = -(row[k] + signed[k]);
                }
                double held = 0;
                for (int at = previous.start[i]; at < previous.start[i + 1]; at++) {
                    gains[previous.hub[at]] += inertia * previous.share[at];
                    held += previous.share[at] * previous.share[at];
                }
                double best = context.kernels().max(gains, hubs);
                int found = context.kernels().selectAbove(gains, Math.nextDown(best - width), near, hubs, hubs);
                append(near, found, gains, best);
                start[i - from + 1] = count;
                base[i - from] = inertia * held / 2 - best;
                if (found == 1) {
                    decided[near[0]] += massAt(i, base[i - from] + inertia / 2);
                } else if (anchors[i] > 0) {
                    open.add(i - from);
                }
            }
            undecided = open.build().toArray();
        }

        private void append(int[] near, int found, double[] gains, double best) {
            if (count + found > hub.length) {
                hub = Arrays.copyOf(hub, 2 * hub.length);
                excess = Arrays.copyOf(excess, hub.length);
            }
            for (int k = 0; k < found; k++) {
                hub[count] = near[k];
                excess[count++] = best - gains[near[k]];
            }
        }

        double net(int point, int k, double[] moves) {
            return costs[point][k] + signed[k] + sign * moves[k];
        }

        /** Writes a point's shares, by Michelot's projection, and returns its minimum above the base. */
        double project(int p, double[] moves, double[] shares) {
            int first = start[p];
            int size = start[p + 1] - first;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < size; k++) {
                shares[k] = excess[first + k] + sign * moves[hub[first + k]];
                least = shares[k] < least ? shares[k] : least;
            }
            double level = inertia;
            for (double before = Double.POSITIVE_INFINITY; level < before; ) {
                before = level;
                int now = 0;
                double sum = inertia;
                for (int k = 0; k < size; k++) {
                    if (shares[k] - least < level) {
                        sum += shares[k] - least;
                        now++;
                    }
                }
                level = Math.min(level, sum / now);
            }
            double value = least;
            for (int k = 0; k < size; k++) {
                double above = shares[k] - least;
                shares[k] = above < level ? (level - above) / inertia : 0;
                value += shares[k] * (above + inertia * shares[k] / 2);
            }
            return value;
        }

        void addDemand(double[] moves, double[] sums) {

            for (int k = 0; k < hubs; k++) {
                double mass = decided[k] * growth(sign * moves[k]);
                sums[k] += mass;
                sums[hubs * (k + 1) + k] += mass / strength;
            }
            double[] shares = new double[hubs];
            int[] used = new int[hubs];
            for (int p : undecided) {
                double mass = massAt(from + p, base[p] + project(p, moves, shares));
                int size = 0;
                for (int at = start[p]; at < start[p + 1]; at++) {
                    double share = shares[at - start[p]];
                    if (share > 0) {
                        sums[hub[at]] += mass * share;
                        used[size] = hub[at];
                        shares[size++] = share;
                    }
                }
                double each = mass / inertia;
                double growing = mass / strength;
                for (int k = 0; k < size && (size > 1 || growing > 0); k++) {
                    int row = hubs * (used[k] + 1);
                    sums[row + used[k]] += size > 1 ? each : 0;
                    double shared = size > 1 ? each / size : 0;
                    for (int l = 0; l < size; l++) {
                        sums[row + used[l]] += growing * shares[k] * shares[l] - shared;
                    }
                }
            }
        }
    }
}
