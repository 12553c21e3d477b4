package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.robust.Beta;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every regularizer with every mix of constraints, across the plugins. */
class CompositionTest {
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-9);
    private static final List<Regularization> TERMS =
            List.of(Entropy.of(0.1), Quadratic.of(3), Beta.of(0.5, 0.02), Beta.of(1.5, 0.5));

    /** A feasible problem with a random choice among a capacity, floors, forbidden pairs, a budget and a quota. */
    private static Transport constrained(Samples samples, boolean linear) {
        int m = 4 + samples.size(4);
        int n = 4 + samples.size(4);
        Matrix mask = Matrix.generate(m, n, (i, j) -> (i + j) % 5 == 2 ? 1 : 0);
        Matrix weights =
                Matrix.generate(m, n, (i, j) -> (1 - mask.get(i, j)) * (1 + samples.random.nextDouble()) / m / n);
        Plan witness = Plan.of(weights);
        Matrix budget = samples.matrix(m, n);
        Matrix quota = samples.matrix(m, n).map(Math::rint);
        ToDoubleFunction<Matrix> total = g -> IntStream.range(0, m * n)
                .mapToDouble(k -> g.get(k / n, k % n) * weights.get(k / n, k % n))
                .sum();
        List<Constraint> all = List.of(
                Capacity.atMost(2.5 / m / n),
                Capacity.atLeast(weights.map(mass -> mass / 4)),
                Forbid.where(mask),
                Linear.atMost(budget, total.applyAsDouble(budget)),
                Linear.equalTo(quota, total.applyAsDouble(quota)));
        return Transport.over(Geometry.of(samples.matrix(m, n)))
                .withWeights(witness.rowSums(), witness.columnSums())
                .subjectTo(all.stream()
                        .limit(linear ? 5 : 3)
                        .filter(constraint -> samples.random.nextBoolean())
                        .toArray(Constraint[]::new));
    }

    @Property(seed = "1", tries = 80)
    void theDriversAgree(@ForAll long seed) {
        Samples samples = new Samples(seed);
        boolean linear = samples.random.nextBoolean();
        Transport problem = constrained(samples, linear).regularizedBy(TERMS.get(samples.random.nextInt(TERMS.size())));
        try (Monge monge = Monge.create()) {
            TransportResult best = monge.solve(problem, TIGHT);
            for (String driver : List.of("alternating-scaling:accelerated=" + linear, "dykstra", "douglas-rachford")) {
                TransportResult other = monge.solve(problem, TIGHT.withSolver(driver));
                assertThat(List.of(best.status(), other.status()))
                        .as("%s, %s: %s", best, driver, other)
                        .containsOnly(Status.SOLVED);
                assertThat(Samples.distance(best.plan(), other.plan()))
                        .as(driver)
                        .isLessThan(1e-5);
                assertThat(other.certificate().lowerBound())
                        .isCloseTo(best.certificate().objective(), within(1e-7));
            }
        }
    }

    @Property(seed = "2")
    void withoutARegularizerTheAnswerIsTheLinearPrograms(@ForAll long seed) {
        Transport problem = constrained(new Samples(seed), true);
        double optimum = LinearProgram.of(problem).optimum().orElseThrow();
        try (Monge monge = Monge.create()) {
            boolean onlyBounds = problem.constraints().stream().allMatch(EntryBounds.class::isInstance);
            assertThat(monge.candidates(problem).get(0).solver().equals("network-simplex"))
                    .isEqualTo(onlyBounds);
            for (SolveOptions options : List.of(TIGHT, TIGHT.withSolver("douglas-rachford"))) {
                TransportResult result = monge.solve(problem, options);
                assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
                assertThat(result.cost()).isCloseTo(optimum, within(1e-7));
                assertThat(result.certificate().lowerBound()).isBetween(optimum - 1e-7, optimum + 1e-10);
            }
        }
    }

    @Property(seed = "3", tries = 30)
    void anUnfinishedRunsLowerBoundStillHolds(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int iterations) {
        Samples samples = new Samples(seed);
        Transport problem = constrained(samples, true).regularizedBy(TERMS.get(samples.random.nextInt(TERMS.size())));
        try (Monge monge = Monge.create()) {
            double optimum = monge.solve(problem, TIGHT).certificate().objective();
            for (String driver : List.of("alternating-scaling", "dykstra", "douglas-rachford")) {
                assertThat(monge.solve(problem, TIGHT.withSolver(driver).withMaxIterations(iterations))
                                .certificate()
                                .lowerBound())
                        .as(driver)
                        .isLessThanOrEqualTo(optimum + 1e-8);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"alternating-scaling", "dykstra", "douglas-rachford"})
    void aBudgetBelowTheLeastPossibleIsProvedInfeasible(String driver) {
        Samples samples = new Samples(4);
        Transport free = samples.transport(8, 9);
        Matrix budget = samples.matrix(8, 9);
        double least = LinearProgram.of(Transport.over(Geometry.of(budget)).withMargins(free.margins()))
                .optimum()
                .orElseThrow();
        try (Monge monge = Monge.create()) {
            for (Regularization term : TERMS) {
                DoubleFunction<TransportResult> within = limit -> monge.solve(
                        free.regularizedBy(term).subjectTo(Linear.atMost(budget, limit)),
                        SolveOptions.defaults().withSolver(driver));
                assertThat(within.apply(0.9 * least).outcome().toString()).contains("infeasible", "linear, at most");
                assertThat(within.apply(1.2 * least).status()).isEqualTo(Status.SOLVED);
            }
        }
    }

    @Test
    void aMartingaleInThePlaneKeepsEachSourcesMean() {
        Samples samples = new Samples(5);
        Matrix x = samples.matrix(5, 2);
        PointCloud spread = PointCloud.of(
                Matrix.generate(20, 2, (j, k) -> x.get(j / 4, k) + (j % 2 == k ? (j % 4 < 2 ? 1 : -1) : 0)));
        Transport problem =
                Transport.between(PointCloud.of(x), spread, Metric.euclidean()).subjectTo(Martingale.constraint());
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(problem, TIGHT).cost())
                    .isCloseTo(LinearProgram.of(problem).optimum().orElseThrow(), within(1e-7));
            for (Regularization term : TERMS) {
                double[][] means =
                        monge.solve(problem.regularizedBy(term), TIGHT).barycentricMap();
                IntStream.range(0, 5).forEach(i -> assertThat(means[i]).containsExactly(x.toArray()[i], within(1e-7)));
            }
        }
    }

    /** Each axis alone is in convex order here, so only duality can tell. */
    @Test
    void aMartingaleAcrossTheWrongDiagonalIsInfeasible() {
        Transport problem = Transport.between(
                        PointCloud.of(new double[][] {{1, 1}, {-1, -1}}),
                        PointCloud.of(new double[][] {{2, -2}, {-2, 2}}))
                .subjectTo(Martingale.constraint());
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(problem).outcome().toString()).contains("infeasible", "martingale");
            assertThat(monge.solve(problem.regularizedBy(Entropy.of(1)))
                            .outcome()
                            .toString())
                    .contains("infeasible", "martingale");
        }
    }
}
