package io.monge.lowrank.internal;

import io.monge.api.Certificate;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.MarginPenalty;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.lowrank.FactoredPlan;
import io.monge.lowrank.LowRankTransport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projected gradient descent on both factors at once. Where Scetbon, Cuturi and Peyré take entropic steps, which keep every
 * entry positive, these are Euclidean: a point soon belongs to one hub, and a step then costs little more than its
 * distances to the hubs. With little inertia it is Lloyd's algorithm for k-means, with prices that keep each hub balanced.
 *
 * <p>The objective is homogeneous in the factors, so its linear model at an iterate has the same value there. The dual of
 * that model, at any prices, bounds what a step could gain to first order: that is the gap.
 */
final class Descent {
    /** The least inertia, over the typical gain of a point that changes hubs. */
    private static final double BOLDEST = 0.1;
    /** After this many times more caution than that, no step is left to try. */
    private static final double MOST_CAUTION = 1e12;
    /** The gap at which a sample is left. */
    private static final double ROUGH = 1e-4;
    /** A hub with less than this share of the mass is closed. */
    private static final double EMPTY = 1e-10;

    private final LowRankTransport problem;
    private final SolverContext context;
    private final HubCosts costs;
    private final double[][] weights;
    private final MarginPenalty[] penalties;
    private final Choices[] sides = new Choices[2];
    private final Market market;
    private final double scale;
    private final Iterate start;

    /** What a point that changes hubs typically gains. */
    private double gain;

    /** The last iterate whose gap is known. */
    private @Nullable Measured measured;

    Descent(LowRankTransport problem, Start seeds, SolverContext context) {
        this.problem = problem;
        this.context = context;
        Geometry geometry = problem.geometry();
        costs = QuadraticCosts.of(problem, context).orElseGet(() -> new ProductCosts(context.linearMap(geometry)));
        weights = new double[][] {problem.margins().source(), problem.margins().target()};
        penalties = new MarginPenalty[] {problem.sourcePenalty(), problem.targetPenalty()};
        Arrays.setAll(sides, side -> new Choices(side, weights[side], penalties[side], seeds.prices().length, context));
        market = new Market(sides[0], sides[1], seeds.prices(), context);
        // The costs of a few pairs are typical ones, and spare a copy of the points.
        SplittableRandom random = new SplittableRandom(0);
        scale = Math.max(
                Double.MIN_NORMAL,
                Ranking.quantile(
                        DoubleStream.generate(() -> Math.abs(geometry.cost(
                                        random.nextInt(geometry.rows()), random.nextInt(geometry.columns()))))
                                .limit(200)
                                .toArray(),
                        0.75));
        gain = seeds.gain();
        start = evaluate(seeds.sources(), seeds.targets());
    }

    /** Solves a sample's problem roughly, and gives its hubs as a start for the whole; empty if it was stopped. */
    Optional<Start> roughly(Sample rows, Sample columns, Geometry whole) {
        descend(ROUGH, 0);
        return Optional.ofNullable(measured)
                .map(last -> new Start(
                        rows.spread(last.iterate.sources.shares(), whole.rows()),
                        columns.spread(last.iterate.targets.shares(), whole.columns()),
                        market.prices,
                        gain));
    }

    TransportResult run() {
        try {
            descend(context.tolerance(), 1);
        } catch (StoppedException e) {
            // The last measured iterate stands.
        }
        if (measured == null) {
            return problem.unanswered(context.conclude(Certificate.NONE));
        }
        Iterate last = measured.iterate;
        FactoredPlan plan = FactoredPlan.of(
                last.sources.shares().toMatrix(), last.targets.shares().toMatrix());
        double[][] sums = {plan.rowSums(), plan.columnSums()};
        double mass = Sums.of(sums[0]);
        double error =
                Sums.distance(sums[0], last.sources.shares().mass) + Sums.distance(sums[1], last.targets.shares().mass);
        Certificate certificate = new Certificate(
                last.cost, last.objective, Double.NaN, measured.gap, error == 0 ? 0 : error / mass, 0, mass);
        return TransportResult.of(problem.geometry(), plan, measured.potentials, context.conclude(certificate));
    }

    private void descend(double tolerance, int counted) {
        Iterate current = start;
        linearize(current);
        gain = Double.isNaN(gain) ? typicalChoice() : gain;
        double caution = 1;
        boolean isPlan = false;
        while (caution < MOST_CAUTION) {
            if (isPlan) {
                sides[0].startFrom(current.sources.shares(), caution);
                sides[1].startFrom(current.targets.shares(), caution);
            }
            List<Choices.Chosen> chosen = market.clear(BOLDEST * caution * gain).orElse(null);
            if (chosen == null) {
                caution *= 16;
                continue;
            } else if (isPlan) {
                double gap = measure(current, chosen);
                if (!context.proceed(counted, counted == 0 ? Double.NaN : gap) || gap <= tolerance) {
                    return;
                }
            }
            Iterate next = evaluate(chosen.get(0).shares(), chosen.get(1).shares());
            if (isPlan && !(next.objective < current.objective)) {
                caution *= 4;
                continue;
            }
            double regret = chosen.get(0).regret() + chosen.get(1).regret();
            if (regret > 0) {
                gain = Math.max(
                        gain / 8, (chosen.get(0).squaredRegret() + chosen.get(1).squaredRegret()) / regret);
            }
            caution = Math.max(1, caution / 1.5);
            follow(current, next);
            current = next;
            isPlan = true;
            linearize(current);
        }
    }

    /** Carries the prices over to new hubs, so that their old members find them as dear as before. */
    private void follow(Iterate from, Iterate to) {
        double[] mixed = costs.within(from.sources, to.targets);
        Arrays.setAll(market.prices, hub -> market.prices[hub] + mixed[hub] - from.within[hub]);
    }

    /** The gradient in the source factor, and that in the target factor and the hubs' totals together. */
    private void linearize(Iterate at) {
        double[] gathered = at.sources.shares().totals;
        double[] dealt = at.targets.shares().totals;
        double least = EMPTY * Sums.of(gathered);
        double[][] offsets = {new double[gathered.length], at.within.clone()};
        for (int hub = 0; hub < gathered.length; hub++) {
            if (Math.min(gathered[hub], dealt[hub]) < least) {
                offsets[0][hub] = Double.NEGATIVE_INFINITY;
                offsets[1][hub] = Double.NEGATIVE_INFINITY;
            }
        }
        costs.fill(0, at.targets, offsets[0], sides[0].costs);
        costs.fill(1, at.sources, offsets[1], sides[1].costs);
    }

    /** How much better a source's best hub is than its second, on average. */
    private double typicalChoice() {
        double[][] rows = sides[0].costs;
        int count = Math.min(rows.length, 200);
        double sum = 0;
        for (int k = 0; k < count && market.prices.length > 1; k++) {
            double[] net = rows[(int) ((long) k * rows.length / count)].clone();
            context.kernels().addScaled(-1, market.prices, net, net.length);
            Arrays.sort(net);
            sum += net[1] - net[0];
        }
        return sum > 0 ? Math.max(sum / count, 1e-9 * scale) : Math.max(scale, 1e-200);
    }

    private double measure(Iterate at, List<Choices.Chosen> chosen) {
        double bound = 0;
        for (int side = 0; side < 2; side++) {
            double[] terms = chosen.get(side).cheapest().clone();
            for (int i = 0; i < terms.length; i++) {
                terms[i] = penalties[side].dualTerm(weights[side][i], terms[i]);
            }
            bound += Sums.of(terms);
        }
        double gap = Certificate.gap(at.objective, bound, scale * Sums.of(at.sources.shares().totals));
        measured = new Measured(
                at, gap, Potentials.of(chosen.get(0).cheapest(), chosen.get(1).cheapest()));
        return gap;
    }

    private Iterate evaluate(Shares sources, Shares targets) {
        HubCosts.Profile from = costs.profile(0, sources);
        HubCosts.Profile to = costs.profile(1, targets);
        double[] within = costs.within(from, to);
        double cost = IntStream.range(0, within.length)
                .mapToDouble(hub -> within[hub] * Math.min(sources.totals[hub], targets.totals[hub]))
                .sum();
        return new Iterate(from, to, within, cost, cost + penalty(0, sources) + penalty(1, targets));
    }

    private double penalty(int side, Shares shares) {
        return penalties[side].isExact()
                ? 0
                : IntStream.range(0, shares.mass.length)
                        .mapToDouble(i -> penalties[side].primalTerm(weights[side][i], shares.mass[i]))
                        .sum();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Iterate(
            HubCosts.Profile sources, HubCosts.Profile targets, double[] within, double cost, double objective) {}

    private record Measured(Iterate iterate, double gap, Potentials potentials) {}
}
