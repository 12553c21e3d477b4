package io.monge.sliced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlicedTest extends SolverContract<Sliced, SlicedResult> {
    private static Matrix waves(int rows, int seed) {
        return Matrix.generate(rows, 3, (i, k) -> Math.sin(seed + Math.pow(3 * i + k, 2)));
    }

    private static Sliced from(Matrix source, int targets) {
        return Sliced.between(PointCloud.of(source), PointCloud.of(waves(targets, 2)))
                .withDirections(waves(5, 3));
    }

    @Override
    protected Solver<Sliced, SlicedResult> solver() {
        return named("sliced");
    }

    @Override
    protected List<Sliced> problems() {
        return List.of(
                from(waves(600, 1), 600).withProjections(11, 4),
                // Heavy tails and ties crowd the sort's buckets.
                from(waves(3000, 1).map(v -> Math.pow(v, -3) / 1e9), 3000),
                from(waves(3000, 1).map(Math::rint), 3000));
    }

    @Override
    protected Optional<Audit> audit(Sliced problem, SlicedResult result) {
        double sum = 0;
        for (double[] line : problem.directions().toArray()) {
            double[] x = shadow(problem.source(), line);
            double[] y = shadow(problem.target(), line);
            sum += IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.pow(x[i] - y[i], 2))
                    .average()
                    .orElseThrow();
        }
        return Optional.of(Audit.ofObjective(Math.sqrt(sum / problem.projections())));
    }

    private static double[] shadow(PointCloud cloud, double[] line) {
        return Arrays.stream(cloud.coordinates().toArray())
                .mapToDouble(x -> x[0] * line[0] + x[1] * line[1] + x[2] * line[2])
                .sorted()
                .toArray();
    }

    /** The values are from POT 0.9.7.dev0. */
    @Test
    void agreesWithPot() {
        try (Monge monge = Monge.create()) {
            Sliced problem = from(waves(20, 1), 13);
            assertThat(monge.solve(problem).distance()).isCloseTo(0.2935242891571374, within(1e-12));
            assertThat(monge.solve(problem.maximized(0)).distance()).isCloseTo(0.32797631937170546, within(1e-12));
            Circular circle = Circular.between(
                    waves(20, 1).transposed().toArray()[0],
                    waves(13, 2).transposed().toArray()[0],
                    1);
            assertThat(monge.solve(circle).distance()).isCloseTo(0.08975921111425163, within(1e-8));
        }
    }

    @Test
    void highPowersNeitherOverflowNorVanish() {
        try (Monge monge = Monge.create()) {
            for (double shift : new double[] {1e-9, 1e9}) {
                Sliced problem = Sliced.between(
                        PointCloud.onLine(new double[] {0, shift}), PointCloud.onLine(new double[] {shift, 2 * shift}));
                assertThat(monge.solve(problem.withOrder(100)).distance() / shift)
                        .isCloseTo(1, within(1e-12));
            }
        }
    }

    @Test
    void gradientsMatchDifferencesAndTheMaximumFindsAShift() {
        Matrix x = waves(20, 1);
        try (Monge monge = Monge.create()) {
            SlicedResult result = monge.solve(from(x, 13).withGradients());
            double moved = monge.solve(
                            from(Matrix.generate(20, 3, (i, k) -> x.get(i, k) + (i == 4 && k == 1 ? 1e-7 : 0)), 13))
                    .distance();
            assertThat(result.sourceGradient().get(4, 1)).isCloseTo((moved - result.distance()) / 1e-7, within(1e-6));
            assertThat(monge.solve(from(waves(13, 2).map(v -> v + 1), 13).maximized(50))
                            .distance())
                    .isCloseTo(Math.sqrt(3), within(1e-8));
        }
    }
}
