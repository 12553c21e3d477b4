package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SinkhornDivergenceTest extends SolverContract<SinkhornDivergence, DivergenceResult> {
    private final Samples samples = new Samples(1);
    private final Matrix x = samples.matrix(8, 2);
    private final PointCloud y = samples.points(11, 2);
    private final double[] a = samples.weights(8);

    @Override
    protected Solver<SinkhornDivergence, DivergenceResult> solver() {
        return named("sinkhorn-divergence");
    }

    @Override
    protected Optional<Audit> audit(SinkhornDivergence problem, DivergenceResult result) {
        PointCloud own = PointCloud.of(x);
        double value = entropic(own, y) - (entropic(own, own) + entropic(y, y)) / 2;
        // A stopped divergence is three unfinished problems, and no plan to measure.
        return Optional.of(Audit.ofObjective(value).withOptimum(value))
                .filter(audit -> result.status() == Status.SOLVED);
    }

    private static double entropic(PointCloud from, PointCloud to) {
        Transport problem = Transport.between(from, to);
        Margins margins = problem.margins();
        return Textbook.entropicCost(
                problem.geometry(),
                Textbook.sinkhorn(
                        problem.geometry(), margins.source(), margins.target(), 0.1, Double.POSITIVE_INFINITY),
                0.1);
    }

    @Override
    protected List<SinkhornDivergence> problems() {
        return List.of(SinkhornDivergence.between(PointCloud.of(x), y, 0.1));
    }

    private static DivergenceResult solve(Matrix points, double[] weights, PointCloud other) {
        try (Monge monge = Monge.create()) {
            Transport problem = Transport.between(PointCloud.of(points), other)
                    .withMargins(Margins.ofSource(weights, other.size()));
            return monge.solve(
                    SinkhornDivergence.of(problem, 0.1), SolveOptions.defaults().withTolerance(1e-11));
        }
    }

    @Test
    void isZeroOnItselfAndTheSquaredShiftOnATranslate() {
        double[] uniform = Margins.uniform(8, 8).source();
        assertThat(solve(x, uniform, PointCloud.of(x)).value()).isCloseTo(0, within(1e-12));
        assertThat(solve(x, uniform, PointCloud.of(x.map(value -> value + 0.3))).value())
                .isCloseTo(2 * 0.09, within(1e-10));
    }

    @Test
    void gradientsMatchFiniteDifferences() {
        DivergenceResult at = solve(x, a, y);
        DoubleUnaryOperator moved =
                step -> solve(Matrix.generate(8, 2, (i, k) -> x.get(i, k) + (i == 3 && k == 1 ? step : 0)), a, y)
                        .value();
        DoubleUnaryOperator reweighted = step -> solve(
                        x,
                        IntStream.range(0, 8)
                                .mapToDouble(i -> a[i] + (i == 2 ? step : i == 5 ? -step : 0))
                                .toArray(),
                        y)
                .value();
        assertThat(at.sourceGradient()[3][1])
                .isCloseTo((moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5, within(1e-7));
        assertThat(at.sourceWeightGradient()[2] - at.sourceWeightGradient()[5])
                .isCloseTo((reweighted.applyAsDouble(1e-5) - reweighted.applyAsDouble(-1e-5)) / 2e-5, within(1e-7));
        // Moving everything together changes nothing.
        assertThat(Stream.of(at.sourceGradient(), at.targetGradient())
                        .flatMap(Arrays::stream)
                        .mapToDouble(point -> point[0])
                        .sum())
                .isCloseTo(0, within(1e-9));
    }
}
