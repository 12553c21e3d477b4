package io.monge.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.MarginRule.Kind;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlexibleMarginsTest {
    private static MarginRule wholeRanges(Random random, int size, boolean mayBeInfinite) {
        double[] least = random.ints(size, 0, 6).asDoubleStream().toArray();
        return MarginRule.between(
                least,
                Arrays.stream(least)
                        .map(low -> mayBeInfinite && random.nextInt(5) == 0
                                ? Double.POSITIVE_INFINITY
                                : low + random.nextInt(5))
                        .toArray());
    }

    @Test
    void rangesAgreeWithTheLinearProgram() {
        int infeasible = 0;
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 60; seed++) {
                Samples samples = new Samples(seed);
                int m = 3 + samples.size(6);
                int n = 3 + samples.size(6);
                Geometry costs = Geometry.of(
                        samples.matrix(m, n).map(cost -> cost < 0.1 ? Double.POSITIVE_INFINITY : cost - 0.3));
                FlexibleTransport problem = FlexibleTransport.of(
                        seed % 2 == 0 ? costs : Samples.sparse(costs),
                        wholeRanges(samples.random, m, true),
                        wholeRanges(samples.random, n, false));
                problem = seed % 3 == 0 ? problem.withTotal(3 * n) : problem;
                problem = seed % 5 == 0 ? problem.subjectTo(Capacity.atMost(2)) : problem;
                OptionalDouble optimum = programOf(problem).optimum();
                infeasible += optimum.isEmpty() ? 1 : 0;
                for (String solver : List.of("margin-ranges", "flexible-margins")) {
                    TransportResult result =
                            monge.solve(problem, SolveOptions.defaults().withSolver(solver));
                    assertThat(result.status())
                            .as("seed %d, %s", seed, solver)
                            .isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
                    optimum.ifPresent(cost -> assertThat(result.cost()).isCloseTo(cost, within(2e-5)));
                    if (optimum.isPresent() && solver.equals("margin-ranges")) {
                        result.plan().forEachEntry((i, j, mass) -> assertThat(mass)
                                .isCloseTo(Math.rint(mass), within(1e-12)));
                    }
                }
            }
        }
        assertThat(infeasible).isBetween(3, 40);
    }

    private static LinearProgram programOf(FlexibleTransport problem) {
        LinearProgram program = new LinearProgram(problem.geometry());
        IntStream.range(0, problem.geometry().rows()).forEach(row -> program.sum((i, j) -> i == row ? 1 : 0)
                .lower(problem.sources().least()[row])
                .upper(Math.min(1e4, problem.sources().most()[row])));
        IntStream.range(0, problem.geometry().columns()).forEach(column -> program.sum((i, j) -> j == column ? 1 : 0)
                .lower(problem.targets().least()[column])
                .upper(problem.targets().most()[column]));
        problem.total().ifPresent(total -> program.sum((i, j) -> 1).level(total));
        problem.constraints().forEach(program::add);
        return program;
    }

    /** The objective is convex, so a plan is optimal if changing no one cell, or moving mass between two, gains. */
    @Test
    void noSmallChangeImprovesAPenalizedPlan() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 36; seed++) {
                Samples samples = new Samples(seed);
                Matrix costs = samples.matrix(5, 6);
                Kind kind =
                        List.of(Kind.KL, Kind.QUADRATIC, Kind.TOTAL_VARIATION).get(seed % 3);
                double strength = kind == Kind.QUADRATIC ? 4 : 0.3;
                double[] a = samples.weightsWithZeros(5);
                double[] b = Arrays.stream(samples.weights(6))
                        .map(weight -> 2 * weight)
                        .toArray();
                FlexibleTransport problem = FlexibleTransport.of(
                        Geometry.of(costs),
                        MarginRule.penalized(a, kind, strength),
                        MarginRule.penalized(b, kind, strength));
                problem = seed / 3 % 3 == 0
                        ? problem
                        : problem.regularizedBy(seed / 3 % 3 == 1 ? Entropy.of(0.05) : Quadratic.of(0.5));
                TransportResult result = monge.solve(problem);
                assertThat(result.status()).as("seed %d: %s", seed, result).isEqualTo(Status.SOLVED);
                double[][] plan = result.plan().toArray();
                double value = objective(problem, plan);
                assertThat(result.certificate().objective()).as("seed %d", seed).isCloseTo(value, within(1e-9));
                assertThat(result.certificate().lowerBound())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(value + 1e-12);
                for (int from = -1; from < 30; from++) {
                    for (int to = -1; to < 30; to++) {
                        double[][] moved = result.plan().toArray();
                        double step = from < 0 ? 2e-3 : Math.min(2e-3, plan[from / 6][from % 6]);
                        moved[Math.max(0, from) / 6][Math.max(0, from) % 6] -= from < 0 ? 0 : step;
                        moved[Math.max(0, to) / 6][Math.max(0, to) % 6] += to < 0 ? 0 : step;
                        assertThat(objective(problem, moved))
                                .as("seed %d", seed)
                                .isGreaterThan(value - 2e-6);
                    }
                }
            }
        }
    }

    private static double objective(FlexibleTransport problem, double[][] plan) {
        double[] sent = new double[plan.length];
        double[] received = new double[plan[0].length];
        double sum = 0;
        for (int i = 0; i < sent.length; i++) {
            for (int j = 0; j < received.length; j++) {
                double entry = plan[i][j];
                sent[i] += entry;
                received[j] += entry;
                sum += entry * problem.geometry().cost(i, j)
                        + problem.regularization()
                                .map(term -> term.epsilon() * term.regularizer().value(entry))
                                .orElse(0.0);
            }
        }
        return sum + penalty(problem.sources(), sent) + penalty(problem.targets(), received);
    }

    private static double penalty(MarginRule rule, double[] sums) {
        double[] wanted = rule.most();
        return rule.strength()
                * IntStream.range(0, sums.length)
                        .mapToDouble(k -> rule.kind() == Kind.KL
                                ? (sums[k] > 0 ? sums[k] * Math.log(sums[k] / wanted[k]) : 0) - sums[k] + wanted[k]
                                : rule.kind() == Kind.QUADRATIC
                                        ? Math.pow(sums[k] - wanted[k], 2) / 2
                                        : Math.abs(sums[k] - wanted[k]))
                        .sum();
    }

    @Test
    void klPenaltiesAgreeWithUnbalancedSinkhorn() {
        Samples samples = new Samples(3);
        Geometry costs = Geometry.of(samples.matrix(60, 70));
        Margins margins = Margins.of(
                samples.weights(60),
                Arrays.stream(samples.weights(70)).map(weight -> 3 * weight).toArray());
        Regularization entropy = Entropy.of(0.01);
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(FlexibleTransport.of(
                            costs,
                            MarginRule.penalized(margins.source(), Kind.KL, 0.5),
                            MarginRule.penalized(margins.target(), Kind.KL, 2))
                    .regularizedBy(entropy));
            assertThat(Samples.distance(
                            result.plan(),
                            monge.solve(UnbalancedTransport.of(costs, margins, entropy, 0.5, 2))
                                    .plan()))
                    .isLessThan(1e-5);
        }
    }
}
