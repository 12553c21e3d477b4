package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropicBarycenterTest extends SolverContract<Barycenter, BarycenterResult> {
    private final Samples samples = new Samples(1);
    private final Geometry grid = Geometry.grid(5, 6);
    private final Matrix images =
            Matrix.of(new double[][] {samples.weightsWithZeros(30), samples.weightsWithZeros(30), samples.weights(30)});

    @Override
    protected Solver<Barycenter, BarycenterResult> solver() {
        return named("sinkhorn-barycenter");
    }

    @Override
    protected List<Barycenter> problems() {
        return List.of(Barycenter.of(grid, images).regularizedBy(Entropy.of(0.5)));
    }

    @Override
    protected List<Barycenter> unsupported() {
        return List.of(Barycenter.of(grid, images), problems().get(0).subjectTo(Capacity.atMost(0.1)));
    }

    private static BarycenterResult solve(Barycenter problem, double tolerance) {
        try (Monge monge = Monge.create()) {
            BarycenterResult result =
                    monge.solve(problem, SolveOptions.defaults().withTolerance(tolerance));
            assertThat(result.status()).as("%s", result.outcome()).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSeparableAndStoredKernelsAgree(boolean debiased) {
        Function<Geometry, BarycenterResult> on = geometry -> {
            Barycenter problem =
                    Barycenter.of(geometry, images).withWeights(1, 2, 3).regularizedBy(Entropy.of(0.7));
            return solve(debiased ? problem.debiased() : problem, 1e-9);
        };
        BarycenterResult separable = on.apply(grid);
        BarycenterResult stored = on.apply(Samples.dense(grid));
        assertThat(separable.barycenter()).containsExactly(stored.barycenter(), within(1e-7));
        assertThat(separable.cost()).isCloseTo(stored.cost(), within(1e-7));
    }

    @Test
    void itsObjectiveIsTheMeanOfTheEntropicCostsAndIsLeast() {
        BarycenterResult result = solve(problems().get(0), 1e-9);
        try (Monge monge = Monge.create()) {
            ToDoubleFunction<double[]> objective = weights -> IntStream.range(0, 3)
                    .mapToDouble(m -> monge.solve(
                                            Transport.over(grid)
                                                    .withWeights(weights, images.toArray()[m])
                                                    .regularizedBy(Entropy.of(0.5)),
                                            SolveOptions.defaults().withTolerance(1e-10))
                                    .certificate()
                                    .objective()
                            / 3)
                    .sum();
            assertThat(objective.applyAsDouble(result.barycenter()))
                    .isCloseTo(result.certificate().lowerBound(), within(1e-7));
            assertThat(objective.applyAsDouble(samples.weights(30)))
                    .isGreaterThan(result.certificate().lowerBound());
        }
        assertThat(result.plans().get(0).columnSums()).containsExactly(images.toArray()[0], within(1e-12));
    }

    @Test
    void debiasingReturnsAMeasureThatIsAveragedWithItself() {
        Barycenter same = Barycenter.of(grid, Matrix.generate(2, 30, (m, bin) -> images.get(2, bin)))
                .regularizedBy(Entropy.of(0.6));
        assertThat(Sums.distance(solve(same.debiased(), 1e-8).barycenter(), images.toArray()[2]))
                .isLessThan(1e-5);
        assertThat(Sums.distance(solve(same, 1e-8).barycenter(), images.toArray()[2]))
                .isGreaterThan(0.01);
    }

    @Test
    void aTinyEpsilonIsStableAndSharp() {
        Barycenter spikes =
                Barycenter.of(Geometry.grid(1, 41), Matrix.generate(2, 41, (m, bin) -> bin == 40 * m ? 1 : 0));
        assertThat(solve(spikes.regularizedBy(Entropy.of(1e-3)), 1e-6).barycenter()[20])
                .isCloseTo(1, within(1e-5));
        assertThat(solve(Barycenter.of(grid, images).regularizedBy(Entropy.of(0.01)), 1e-3)
                        .cost())
                .isLessThan(solve(problems().get(0), 1e-3).cost());
    }
}
