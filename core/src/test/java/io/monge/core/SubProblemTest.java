package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Cancellation;
import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Kernels;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SubProblemTest {
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();
    private static final Geometry COSTS =
            Geometry.of(Matrix.generate(7, 9, (i, j) -> Math.abs(Math.sin(i * i + 3 * j))));
    private static final Transport ENTROPIC =
            Transport.over(COSTS).regularizedBy(Regularizer.entropy().times(0.05));

    private final Monge monge = Monge.builder().threads(1).build();

    @AfterEach
    void close() {
        monge.close();
    }

    @Test
    void theSharedRegularizersGiveRowsAsTheyGiveNumbers() {
        Kernels kernels = monge.context("rows", DEFAULTS).kernels();
        double[] levels = IntStream.range(-9, 10).mapToDouble(k -> k / 3.0).toArray();
        levels[0] = -800;
        double[] entries = new double[levels.length];
        double[] slopes = new double[levels.length];
        double[] values = new double[levels.length];
        for (Regularizer phi : List.of(
                Regularizer.entropy(),
                Regularizer.relativeEntropy(),
                Regularizer.quadratic(),
                Regularizer.signedQuadratic())) {
            phi.entries(kernels, levels, entries, slopes, levels.length);
            phi.values(kernels, entries, values, levels.length);
            for (int k = 0; k < levels.length; k++) {
                boolean inside = levels[k] > phi.levels().lower();
                assertThat(entries[k]).isCloseTo(inside ? phi.inverseDerivative(levels[k]) : 0, within(1e-12));
                assertThat(slopes[k]).isCloseTo(inside ? phi.inverseDerivativeSlope(levels[k]) : 0, within(1e-12));
                assertThat(values[k]).isCloseTo(phi.value(entries[k]), within(1e-12));
            }
        }
    }

    @Test
    void aBorrowedContextStopsAsARunDoes() {
        Cancellation cancellation = new Cancellation();
        SolverContext context =
                monge.context("mine", DEFAULTS.withMaxIterations(3).withCancellation(cancellation));
        assertThat(context.proceed(2, 1)).isTrue();
        assertThat(context.proceed(1, 1)).isFalse();
        assertThat(context.effort().solver()).isEqualTo("mine");
        cancellation.cancel();
        assertThatThrownBy(context::checkpoint).isInstanceOf(StoppedException.class);
        assertThat(context.solve(ENTROPIC, DEFAULTS.uncounted()).status()).isEqualTo(Status.STOPPED);
    }

    @Test
    void anUncountedSubProblemIsFreeOfTheLimitAndUnheard() {
        List<Long> heard = new ArrayList<>();
        SolverContext context = monge.context(
                "outer", DEFAULTS.withMaxIterations(1).withListener(progress -> heard.add(progress.iteration())));
        assertThat(context.solve(ENTROPIC, DEFAULTS.uncounted()).status()).isEqualTo(Status.SOLVED);
        assertThat(context.effort().iterations()).isZero();
        assertThat(heard).isEmpty();
        assertThat(context.solve(ENTROPIC, DEFAULTS).status()).isEqualTo(Status.STOPPED);
        assertThat(heard).containsExactly(1L);
    }

    @Test
    void aMinimumRankRefusesLesserSolvers() {
        assertThat(monge.solve(ENTROPIC, DEFAULTS.withMinimumRank(Support.GENERAL))
                        .status())
                .isEqualTo(Status.SOLVED);
        assertThatThrownBy(() -> monge.solve(ENTROPIC, DEFAULTS.withMinimumRank(Support.SPECIALIZED)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("alternating-scaling: its rank is below 300");
    }

    @Test
    void aProblemThatIsHandedOnGoesDownTheCandidatesOnce() {
        List<String> tried = new ArrayList<>();
        Monge.Builder builder = Monge.builder().threads(1);
        for (String name : List.of("first", "second")) {
            builder.solver(new Probe(name, any -> Support.yes(Support.CLOSED_FORM), (problem, context) -> {
                tried.add(name);
                return context.solveWithNextBest(problem, DEFAULTS).orElseThrow();
            }));
        }
        try (Monge chained = builder.build()) {
            assertThat(chained.solve(ENTROPIC).outcome().effort().solver()).isEqualTo("alternating-scaling");
            assertThat(tried).containsExactly("first", "second");
            assertThat(chained.context("douglas-rachford", DEFAULTS).solveWithNextBest(ENTROPIC, DEFAULTS))
                    .isEmpty();
        }
    }

    @Test
    void potentialsAloneAreAWarmStartAndUselessOnesDoNoHarm() {
        TransportResult cold = monge.solve(ENTROPIC, DEFAULTS.withTolerance(1e-10));
        TransportResult warm = monge.solve(ENTROPIC, DEFAULTS.startingFrom(cold.potentials()));
        assertThat(warm.status()).isEqualTo(Status.SOLVED);
        assertThat(warm.outcome().effort().iterations()).isZero();
        for (double junk : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300}) {
            double[] column = new double[9];
            column[2] = junk;
            for (int rows : new int[] {7, 3}) {
                assertThat(monge.solve(ENTROPIC, DEFAULTS.startingFrom(Potentials.of(new double[rows], column)))
                                .cost())
                        .as("%s", junk)
                        .isCloseTo(cold.cost(), within(1e-5));
            }
        }
    }

    @Test
    void aPlanAloneIsAWarmStart() {
        TransportResult best = monge.solve(ENTROPIC);
        SolveOptions options = DEFAULTS.startingFrom(best.plan());
        assertThat(monge.context("outer", options).startingPlan(COSTS)).containsSame(best.plan());
        assertThat(monge.context("outer", options).startingPlan(Geometry.grid(2)))
                .isEmpty();
        assertThat(monge.solve(ENTROPIC, options.withSolver("douglas-rachford")).cost())
                .isCloseTo(best.cost(), within(1e-4));
    }

    @Test
    void aScalingProblemIsSolvedWithoutAnyPlugin() {
        assertThat(monge.solve(ScalingProblem.of(ENTROPIC)).cost())
                .isEqualTo(monge.solve(ENTROPIC).cost());
        // One cell: c + epsilon log p + rho log(p / a) + rho log(p / b) = 0.
        ScalingProblem cell = ScalingProblem.of(
                Geometry.of(new double[][] {{0.4}}),
                Margins.of(new double[] {2}, new double[] {3}),
                Regularizer.entropy().times(0.5));
        assertThat(monge.solve(cell.withPenalties(1, 1)).plan().get(0, 0))
                .isCloseTo(Math.exp((Math.log(6) - 0.4) / 2.5), within(1e-5));
        assertThatThrownBy(() -> monge.solve(cell)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void anExactMarginThatNothingReachesIsNotCalledSolved() {
        double barred = Double.POSITIVE_INFINITY;
        ScalingProblem problem = ScalingProblem.of(
                Geometry.of(new double[][] {{1, 2, barred}, {barred, barred, barred}}),
                Margins.uniform(2, 3),
                Regularizer.entropy().times(0.5));
        assertThat(monge.solve(problem.withPenalties(barred, 1)).status()).isNotEqualTo(Status.SOLVED);
        assertThat(monge.solve(problem.withPenalties(1, barred)).status()).isNotEqualTo(Status.SOLVED);
    }
}
