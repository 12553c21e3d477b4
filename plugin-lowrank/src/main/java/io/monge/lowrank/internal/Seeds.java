package io.monge.lowrank.internal;

import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.lowrank.LowRankTransport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The hubs to start from, each one pair of an optimal plan between samples. Two such pairs are far apart when exchanging
 * their targets costs much, and pairs are drawn by that measure, as in Arthur and Vassilvitskii's k-means++. A hub's price is
 * its target's potential in that plan.
 */
final class Seeds {
    private static final int LEAST_SAMPLE = 500;
    private static final int SAMPLE_PER_HUB = 10;
    /** How many pairs are drawn for each hub, of which the best is kept. */
    private static final int TRIALS = 6;

    private Seeds() {}

    /** Empty if the run was stopped. */
    static Optional<Start> of(LowRankTransport problem, int hubs, SolverContext context) {
        SplittableRandom random = new SplittableRandom(problem.seed());
        int size = Math.max(LEAST_SAMPLE, SAMPLE_PER_HUB * hubs);
        Sample rows = Sample.of(problem.margins().source(), size, random);
        Sample columns = Sample.of(problem.margins().target(), size, random);
        context.reserve(2L * Double.BYTES * rows.points().length * columns.points().length, "the costs of a sample");
        Matrix given = Matrix.generate(rows.points().length, columns.points().length, (i, j) -> problem.geometry()
                .cost(rows.points()[i], columns.points()[j]));
        // Taking off the least cost only scales the plan, and keeps some mass moving under a weak penalty.
        double[] least = {Double.POSITIVE_INFINITY};
        given.forEachStored((i, j, cost) -> least[0] = Math.min(least[0], cost));
        Geometry costs = Geometry.of(given.map(cost -> cost - least[0]));
        double ofTargets = problem.targetPenalty().isExact()
                ? least[0]
                : least[0]
                        / (1
                                + problem.sourcePenalty().strength()
                                        / problem.targetPenalty().strength());
        Problem<TransportResult> sample =
                problem.sourcePenalty().isExact() && problem.targetPenalty().isExact()
                        ? Transport.over(costs).withWeights(rows.weights(), columns.weights())
                        : FlexibleTransport.of(
                                costs, rows.rule(problem.sourcePenalty()), columns.rule(problem.targetPenalty()));
        TransportResult result = context.solve(
                sample, SolveOptions.defaults().withTolerance(1e-4).uncounted());
        if (!result.hasPlan()) {
            return Optional.empty();
        }
        List<Pair> pairs = new ArrayList<>();
        double faint = 1e-3 * result.certificate().mass() / size;
        result.plan().forEachEntry((i, j, mass) -> {
            if (mass > faint / size) {
                pairs.add(new Pair(i, j, mass));
            }
        });
        pairs.sort(Comparator.comparingDouble(pair -> -pair.mass));
        List<Pair> chosen = spread(pairs.subList(0, Math.min(pairs.size(), 2 * size)), hubs, costs, random);
        double[] potential = result.potentials().column();
        return Optional.of(new Start(
                        Shares.ofSeeds(
                                problem.geometry().rows(),
                                chosen.stream()
                                        .mapToInt(pair -> rows.points()[pair.row])
                                        .toArray()),
                        Shares.ofSeeds(
                                problem.geometry().columns(),
                                chosen.stream()
                                        .mapToInt(pair -> columns.points()[pair.column])
                                        .toArray()),
                        chosen.stream()
                                .mapToDouble(pair -> potential[pair.column] + ofTargets)
                                .toArray(),
                        Double.NaN))
                .filter(seeds -> !chosen.isEmpty());
    }

    private static List<Pair> spread(List<Pair> pairs, int count, Geometry costs, SplittableRandom random) {
        List<Pair> chosen = new ArrayList<>();
        double[] odds = pairs.stream().mapToDouble(Pair::mass).toArray();
        while (chosen.size() < count && Sums.of(odds) > 0) {
            double[] best = odds;
            double least = Double.POSITIVE_INFINITY;
            Pair winner = pairs.get(0);
            for (int drawn : Sample.draw(odds, TRIALS, random)) {
                double[] before = odds;
                double[] after = new double[odds.length];
                Arrays.setAll(
                        after,
                        k -> Math.min(
                                chosen.isEmpty() ? Double.POSITIVE_INFINITY : before[k],
                                pairs.get(k).regret(pairs.get(drawn), costs)));
                if (Sums.of(after) < least) {
                    least = Sums.of(after);
                    best = after;
                    winner = pairs.get(drawn);
                }
            }
            chosen.add(winner);
            odds = best;
        }
        return chosen;
    }

    private record Pair(int row, int column, double mass) {
        double regret(Pair other, Geometry costs) {
            return mass
                    * Math.max(
                            0,
                            (costs.cost(row, other.column) - costs.cost(row, column))
                                    + (costs.cost(other.row, column) - costs.cost(other.row, other.column)));
        }
    }
}
