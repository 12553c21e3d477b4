package io.monge.lowrank.internal;

import io.monge.api.compute.SmallSystems;
import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the hubs' prices at which each hub gathers as much as it deals out. They maximise a concave dual with one variable
 * for each hub, which is climbed by damped Newton steps inside the box where the points' lists hold.
 */
final class Market {
    /** The imbalance, over the mass, that counts as none. */
    private static final double BALANCED = 1e-11;

    /** The largest radius to begin with, over the inertia. A wider box lists more hubs for each point. */
    private static final double WIDEST_START = 20;

    private static final int MOST_STEPS = 3000;
    private static final int MOST_PROBES = 60;

    final double[] prices;

    private final Choices sources;
    private final Choices targets;
    private final SolverContext context;
    private final int hubs;
    private double radius;

    Market(Choices sources, Choices targets, double[] prices, SolverContext context) {
        this.sources = sources;
        this.targets = targets;
        this.prices = prices;
        this.context = context;
        hubs = prices.length;
    }

    /** Both sides' choices at prices that balance the hubs; empty if float64 cannot resolve them at this inertia. */
    Optional<List<Choices.Chosen>> clear(double inertia) {
        double[] first = prices.clone();
        double[] moves = new double[hubs];
        radius = Math.max(inertia, Math.min(radius, WIDEST_START * inertia));
        Balance balance = list(inertia);
        for (int step = 0; step < MOST_STEPS; step++) {
            context.checkpoint();
            if (Sums.distance(balance.shortage, new double[hubs]) <= BALANCED * balance.mass) {
                List<Choices.Chosen> chosen = List.of(sources.choose(moves), targets.choose(moves));
                settle(moves);
                radius = 1.5
                        * IntStream.range(0, hubs)
                                .mapToDouble(k -> Math.abs(prices[k] - first[k]))
                                .max()
                                .orElseThrow();
                return Optional.of(chosen);
            }
            balance = climb(moves, balance).orElse(null);
            if (balance == null) {
                settle(moves);
                radius *= 2;
                balance = list(inertia);
            }
        }
        System.arraycopy(first, 0, prices, 0, hubs);
        radius = 0;
        return Optional.empty();
    }

    private Balance list(double inertia) {
        radius = Math.min(radius, Math.min(sources.reach(), targets.reach()));
        sources.list(prices, radius, inertia);
        targets.list(prices, radius, inertia);
        return balanceAt(new double[hubs]);
    }

    private void settle(double[] moves) {
        context.kernels().addScaled(1, moves, prices, hubs);
        Arrays.fill(moves, 0);
    }

    private Balance balanceAt(double[] moves) {
        double[] gathered = sources.demand(moves);
        double[] dealt = targets.demand(moves);
        double mass = context.kernels().sum(dealt, hubs);
        // No price changes exact totals, so their rounding must not count as a shortage.
        double ratio = Double.isInfinite(Math.min(sources.reach(), targets.reach()))
                ? mass / context.kernels().sum(gathered, hubs)
                : 1;
        double[] shortage = new double[hubs];
        Arrays.setAll(shortage, k -> dealt[k] - ratio * gathered[k]);
        context.kernels().addScaled(1, gathered, dealt, dealt.length);
        return new Balance(shortage, dealt, mass);
    }

    /** Newton's, damped so that a hub that nobody hesitates over moves by about the radius. */
    private double[] direction(Balance balance) {
        double damping = Arrays.stream(balance.shortage).map(Math::abs).max().orElseThrow() / radius;
        double[][] slopes = new double[hubs][];
        for (int k = 0; k < hubs; k++) {
            slopes[k] = Arrays.copyOfRange(balance.slopes, hubs * (k + 1), hubs * (k + 2));
            slopes[k][k] += damping + 1e-13 * slopes[k][k];
        }
        return SmallSystems.solvePositiveDefinite(slopes, balance.shortage.clone());
    }

    /** Moves in Newton's direction until the dual has nearly stopped rising. Empty if that reached the box's wall. */
    private Optional<Balance> climb(double[] moves, Balance from) {
        double[] direction = direction(from);
        double wall = Double.POSITIVE_INFINITY;
        for (int k = 0; k < hubs; k++) {
            wall = Math.min(wall, (radius - Math.signum(direction[k]) * moves[k]) / Math.abs(direction[k]));
        }
        double rise = context.kernels().dot(direction, from.shortage, hubs);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double length = Math.min(1, wall);
        for (int probe = 1; ; probe++) {
            double[] there = moves.clone();
            context.kernels().addScaled(length, direction, there, hubs);
            Balance balance = balanceAt(there);
            double slope = context.kernels().dot(direction, balance.shortage, hubs);
            if (probe == MOST_PROBES || (slope >= -0.05 * rise && (slope <= 0.5 * rise || length == wall))) {
                System.arraycopy(there, 0, moves, 0, hubs);
                return length < wall ? Optional.of(balance) : Optional.empty();
            }
            low = slope > 0 ? length : low;
            high = slope > 0 ? high : length;
            length = Double.isFinite(high) ? (low + high) / 2 : Math.min(wall, 3 * length);
        }
    }

    /**
     * The hubs at some prices.
     *
     * @param shortage what each deals out above what it gathers
     * @param slopes the sum of both sides' {@link Choices#demand}, which holds the Hessian
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Balance(double[] shortage, double[] slopes, double mass) {}
}
