package io.monge.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Potentials;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The plain iteration, held to what the paper proves of it. */
class TheoremsTest {
    private static final SolveOptions PLAIN = SolveOptions.defaults()
            .withSolver("generalized-sinkhorn:accelerated=false")
            .withTolerance(1e-11);

    private static Bridge problem(long seed, List<Regularizer> among) {
        Samples samples = new Samples(seed);
        double spread = 2 * samples.random.nextDouble();
        return BridgeTest.feasible(
                samples,
                samples.matrix(2 + samples.size(8), 2 + samples.size(8)).map(cost -> Math.exp(-spread * cost)),
                among.get(samples.random.nextInt(among.size())));
    }

    @Property(seed = "1")
    void theorem24ThePlainIterationClosesTheDualityGap(@ForAll long seed) {
        Bridge problem = problem(seed, BridgeTest.ALL);
        BridgeResult plain = BridgeTest.solve(problem, PLAIN);
        assertThat(plain.status()).isEqualTo(Status.SOLVED);
        assertThat(plain.dualValue()).isCloseTo(plain.primalValue(), within(1e-9));
        assertThat(Samples.distance(
                        plain.table(),
                        BridgeTest.solve(problem, BridgeTest.TIGHT).table()))
                .isLessThan(1e-7);
    }

    @Property(seed = "2")
    void theorem26TheGapShrinksAtTheRateAndBoundsTheDistance(@ForAll long seed) {
        Bridge problem = problem(seed, BridgeTest.ALL);
        BridgeResult end = BridgeTest.solve(problem, PLAIN);
        Diagnostics diagnostics = end.diagnostics();
        double[] gaps = Arrays.stream(end.dualValues())
                .map(dual -> end.dualValue() - dual)
                .toArray();
        assertThat(diagnostics.guaranteedRate()).isLessThan(1);
        assertThat(diagnostics.observedRate()).matches(rate -> !(rate > diagnostics.guaranteedRate()));
        for (int k = 1; k < gaps.length; k++) {
            assertThat(gaps[k]).isLessThanOrEqualTo(diagnostics.guaranteedRate() * gaps[k - 1] + 1e-12);
        }
        // Inequality 16, in the norm weighted by W, which is at most kappa times the paper's.
        BridgeResult early = BridgeTest.solve(problem, PLAIN.withMaxIterations(2));
        double[] leastSlope = {Double.POSITIVE_INFINITY};
        double[] distance = {0};
        problem.reference().forEachStored((i, j, weight) -> {
            leastSlope[0] = Math.min(
                    leastSlope[0],
                    Math.min(
                            problem.divergence().inverseDerivativeSlope(level(end, i, j)),
                            problem.divergence().inverseDerivativeSlope(level(early, i, j))));
            distance[0] += weight * Math.pow(level(end, i, j) - level(early, i, j), 2);
        });
        assertThat(leastSlope[0] / (2 * diagnostics.kappa()) * distance[0])
                .isLessThanOrEqualTo(end.dualValue() - early.dualValue() + 1e-12);
    }

    private static double level(BridgeResult result, int i, int j) {
        return result.potentials().row()[i] + result.potentials().column()[j];
    }

    @Property(seed = "3")
    void theorem28ThePotentialsKeepToTheirBounds(@ForAll long seed) {
        Bridge problem = problem(seed, List.of(Divergences.kl(), Divergences.jeffreys()));
        BridgeResult result = BridgeTest.solve(problem, PLAIN);
        Interval bounds = result.diagnostics().potentialBounds().orElseThrow();
        problem.reference().forEachStored((i, j, weight) -> assertThat(level(result, i, j))
                .isBetween(bounds.lower(), bounds.upper()));
    }

    /** For every shift of the solution at once: the range of the error in the potentials never widens. */
    @Property(seed = "4", tries = 30)
    void lemma31TheIteratesNeverMoveAway(@ForAll long seed) {
        Bridge problem = problem(seed, BridgeTest.ALL);
        Potentials limit = BridgeTest.solve(problem, PLAIN).potentials();
        double previous = span(new double[limit.row().length], limit.row());
        for (int iterations = 1; iterations <= 4; iterations++) {
            Potentials at = BridgeTest.solve(problem, PLAIN.withMaxIterations(iterations))
                    .potentials();
            assertThat(span(at.column(), limit.column())).isLessThanOrEqualTo(previous + 1e-9);
            assertThat(span(at.row(), limit.row())).isLessThanOrEqualTo(span(at.column(), limit.column()) + 1e-9);
            previous = span(at.row(), limit.row());
        }
    }

    private static double span(double[] a, double[] b) {
        var differences =
                IntStream.range(0, a.length).mapToDouble(k -> a[k] - b[k]).summaryStatistics();
        return differences.getMax() - differences.getMin();
    }

    @Test
    void kappaTamenessAndTheorem27OnKnownCases() {
        Matrix product = Matrix.generate(3, 4, (i, j) -> (i + 1.0) * (j + 2));
        Plan half = Plan.of(product.map(weight -> 0.4 * weight));
        Diagnostics flat = BridgeTest.solve(
                        Bridge.of(product, half.rowSums(), half.columnSums(), Divergences.bernoulli()), PLAIN)
                .diagnostics();
        assertThat(new double[] {flat.kappa(), flat.tameness()}).containsExactly(new double[] {1, 0.4}, within(1e-9));
        assertThat(flat.isTameAtEverySize()).contains(true);
        assertThat(flat.potentialBounds()).isEmpty();
        Diagnostics crossed = BridgeTest.solve(
                        Bridge.of(
                                Matrix.of(new double[][] {{9, 1}, {1, 1}}),
                                new double[] {5, 1},
                                new double[] {5, 1},
                                Divergences.bernoulli()),
                        PLAIN)
                .diagnostics();
        assertThat(crossed.kappa()).isCloseTo(3, within(1e-9));
        assertThat(crossed.isTameAtEverySize()).contains(false);
    }
}
