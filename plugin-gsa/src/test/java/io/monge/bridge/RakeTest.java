package io.monge.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.data.Column;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RakeTest extends SolverContract<Rake, RakeResult> {
    private static final Rake SURVEY = Rake.of(
            List.of(Column.ofTexts("sex", List.of("f", "f", "m", "m")), Column.ofNumbers("age", new double[] {1, 2, 1, 2
            })),
            List.of(
                    new Rake.Target("sex", "f", 4),
                    new Rake.Target("sex", "m", 6),
                    new Rake.Target("age", "1", 0.3),
                    new Rake.Target("age", "2", 0.7)));

    @Override
    protected Solver<Rake, RakeResult> solver() {
        return named("rake");
    }

    @Override
    protected List<Rake> problems() {
        return List.of(
                SURVEY,
                SURVEY.withBounds(1.3, 5),
                SURVEY.withDivergence(Divergences.hellinger()),
                SURVEY.withDivergence(Divergences.chiSquared()));
    }

    /** The targets leave one weight free, so the optimum can be had by a scan. */
    @Override
    protected Optional<Audit> audit(Rake problem, RakeResult result) {
        double optimum = IntStream.range(1, 30_000)
                .mapToDouble(k -> k / 1e4)
                .mapToObj(w -> new double[] {w, 4 - w, 3 - w, 3 + w})
                .filter(weights ->
                        Arrays.stream(weights).allMatch(w -> problem.bounds().clamp(w) == w))
                .mapToDouble(weights ->
                        Arrays.stream(weights).map(problem.divergence()::value).sum())
                .min()
                .orElseThrow();
        double[] w = result.weights();
        return Optional.of(Audit.ofObjective(
                        Arrays.stream(w).map(problem.divergence()::value).sum())
                .withOptimum(optimum)
                .withInfeasibility((Math.abs(w[0] + w[1] - 4) + Math.abs(w[0] + w[2] - 3)) / 10));
    }

    /** The ratios are from {@code calibrate} in R's survey 4.1.1, with the calfun raking and then linear. */
    @Test
    void boundedWeightsAgreeWithR() {
        double[] start = IntStream.range(0, 12).mapToDouble(i -> 1 + i * 7 % 5).toArray();
        Rake problem = Rake.of(
                        List.of(
                                Column.ofNumbers(
                                        "a",
                                        IntStream.range(0, 12)
                                                .mapToDouble(i -> i % 2)
                                                .toArray()),
                                Column.ofNumbers(
                                        "b",
                                        IntStream.range(0, 12)
                                                .mapToDouble(i -> i % 3)
                                                .toArray())),
                        List.of(
                                new Rake.Target("a", "0", 18),
                                new Rake.Target("a", "1", 22),
                                new Rake.Target("b", "0", 11),
                                new Rake.Target("b", "1", 12),
                                new Rake.Target("b", "2", 17)))
                .startingFrom(start)
                .withBounds(0, 1.6);
        assertRatios(problem, 0.90499747305, 1.0274987365, 1.5142857143, 1.2300016846, 0.75600202156, 1.6);
        assertRatios(
                problem.withDivergence(Divergences.chiSquared()),
                0.92303370787,
                1.0365168539,
                1.5142857143,
                1.2179775281,
                0.74157303371,
                1.6);
    }

    /** The respondents' groups repeat after six. */
    private static void assertRatios(Rake problem, double... ratios) {
        try (Monge monge = Monge.create()) {
            double[] weights = monge.solve(problem, SolveOptions.defaults().withTolerance(1e-10))
                    .weights();
            for (int i = 0; i < weights.length; i++) {
                assertThat(weights[i] / problem.start()[i]).isCloseTo(ratios[i % 6], within(1e-9));
            }
        }
    }

    @Test
    void provesThatBoundsCannotBeMet() {
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(SURVEY.withBounds(1.4, 4)).status()).isEqualTo(Status.INFEASIBLE);
            assertThat(monge.solve(SURVEY.startingFrom(new double[] {0, 0, 1, 1}))
                            .outcome()
                            .toString())
                    .contains("sex=f has a target and no respondents");
        }
    }
}
