package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WassersteinTest extends SolverContract<Wasserstein, WassersteinResult> {
    @Override
    protected Solver<Wasserstein, WassersteinResult> solver() {
        return named("wasserstein");
    }

    @Override
    protected Optional<Audit> audit(Wasserstein problem, WassersteinResult result) {
        return Optional.of(Audit.ofObjective(Textbook.cost(
                        problem.transport().geometry(), result.transport().plan()))
                .withOptimum(LinearProgram.of(problem.transport()).optimum().orElseThrow()));
    }

    @Override
    protected List<Wasserstein> problems() {
        Samples samples = new Samples(1);
        return List.of(Wasserstein.between(samples.points(6, 2), samples.points(9, 2), 1.5));
    }

    @Test
    void pairwiseDistancesBetweenTranslatesAreTheShifts() {
        Matrix points = new Samples(2).matrix(12, 4);
        List<PointCloud> clouds = IntStream.range(0, 5)
                .mapToObj(shift -> PointCloud.of(points.map(x -> x + shift)))
                .toList();
        try (Monge monge = Monge.create()) {
            double[][] distances = monge.pairwise(
                    clouds,
                    (a, b) -> Wasserstein.between(a, b, 2),
                    WassersteinResult::distance,
                    SolveOptions.defaults());
            for (int i = 0; i < 5; i++) {
                for (int j = 0; j < 5; j++) {
                    assertThat(distances[i][j]).isCloseTo(2 * Math.abs(i - j), within(1e-12));
                }
            }
        }
    }

    @Test
    void theGradientInThePointsMatchesFiniteDifferences() {
        Samples samples = new Samples(3);
        PointCloud sources = samples.points(7, 2);
        Matrix targets = samples.matrix(9, 2);
        try (Monge monge = Monge.create()) {
            DoubleFunction<TransportResult> moved = step -> monge.solve(Transport.between(
                    sources,
                    PointCloud.of(Matrix.generate(9, 2, (j, k) -> targets.get(j, k) + (j == 4 && k == 0 ? step : 0)))));
            assertThat(moved.apply(0).targetGradient()[4][0])
                    .isCloseTo((moved.apply(1e-6).cost() - moved.apply(-1e-6).cost()) / 2e-6, within(1e-8));
        }
    }
}
