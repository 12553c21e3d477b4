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
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
    protected Optional<Audit> audit(Barycenter problem, BarycenterResult result) {
        double[][] measures = images.toArray();
        double[] best = Textbook.barycenter(grid, measures, 0.5);
        double objective = 0;
        double optimum = 0;
        for (int m = 0; m < 3; m++) {
            objective += Textbook.entropicCost(grid, result.plans().get(m), 0.5) / 3;
            optimum += Textbook.entropicCost(
                            grid, Textbook.sinkhorn(grid, best, measures[m], 0.5, Double.POSITIVE_INFINITY), 0.5)
                    / 3;
        }
        return Optional.of(Audit.ofObjective(objective).withOptimum(optimum));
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

    /** At an epsilon of the mean cost the sweeps' steps are tiny long before they arrive. */
    @Property(seed = "1", tries = 20)
    void debiasingUndoesEvenAWideBlur(@ForAll long seed) {
        Samples drawn = new Samples(seed);
        int size = 2 + drawn.size(7);
        double[] measure = drawn.weightsWithZeros(size);
        Barycenter same = Barycenter.of(Geometry.grid(size), Matrix.of(new double[][] {measure, measure}))
                .regularizedBy(Entropy.of((size * size - 1) / 6.0))
                .debiased();
        assertThat(Sums.distance(solve(same, 1e-3).barycenter(), measure)).isLessThan(1e-3);
    }

    @Test
    void theDebiasedMeanOfTwoPointsIsThePointBetween() {
        Barycenter ends = Barycenter.of(Geometry.grid(7), Matrix.generate(2, 7, (m, bin) -> bin == 6 * m ? 1 : 0));
        assertThat(solve(ends.regularizedBy(Entropy.of(5)).debiased(), 1e-3).barycenter()[3])
                .isCloseTo(1, within(1e-3));
    }

    @Test
    void weightsThatFloat64CannotDetermineAreNotCalledSolved() {
        double[] measure = samples.weights(40);
        Barycenter same = Barycenter.of(Geometry.grid(40), Matrix.of(new double[][] {measure, measure}));
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(same.regularizedBy(Entropy.of(300)).debiased())
                            .outcome()
                            .toString())
                    .contains("stopped", "lower epsilon");
        }
    }

    @Test
    void aLargeSupportIsWarnedOfTheBlur() {
        Matrix squares = Matrix.generate(
                2, 48 * 48, (m, bin) -> Math.abs(bin / 48 - 16 - 16 * m) < 9 && Math.abs(bin % 48 - 24) < 9 ? 1 : 0);
        Barycenter problem = Barycenter.of(Geometry.grid(48, 48), squares)
                .regularizedBy(Entropy.of(3))
                .debiased();
        BarycenterResult result = solve(problem, 1e-3);
        assertThat(result.outcome().warnings()).singleElement().asString().contains("blur");
        // Each square moves by 8 pixels.
        assertThat(result.certificate().objective()
                        - selfCost(problem.measures().get(0).weights()) / 2)
                .isCloseTo(64, within(0.1));
    }

    private static double selfCost(double[] weights) {
        try (Monge monge = Monge.create()) {
            return monge.solve(Transport.over(Geometry.grid(48, 48))
                            .withWeights(weights, weights)
                            .regularizedBy(Entropy.of(3)))
                    .certificate()
                    .objective();
        }
    }

    /** The exact barycenter of two bells on a line is the bell between them, whose cost is known. */
    @Test
    void anEpsilonOfATenMillionthOfTheCostsConverges() {
        Matrix bells = Matrix.generate(2, 60, (m, bin) -> Math.exp(-Math.pow((bin - 15 - 30 * m) / 2.5, 2) / 2));
        assertThat(solve(Barycenter.of(Geometry.grid(60), bells).regularizedBy(Entropy.of(6e-5)), 1e-6)
                        .cost())
                .isCloseTo(225, within(1e-2));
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
