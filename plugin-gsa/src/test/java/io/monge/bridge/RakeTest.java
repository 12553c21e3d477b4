package io.monge.bridge;

import static org.assertj.core.api.Assertions.assertThat;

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
