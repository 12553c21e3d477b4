package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.Solver;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UnbalancedTransportTest extends SolverContract<UnbalancedTransport, TransportResult> {
    @Override
    protected Solver<UnbalancedTransport, TransportResult> solver() {
        return named("unbalanced-sinkhorn");
    }

    @Override
    protected Optional<Audit> audit(UnbalancedTransport problem, TransportResult result) {
        Geometry geometry = problem.asScaling().geometry();
        Margins margins = problem.asScaling().margins();
        ToDoubleFunction<Plan> objective = plan -> Textbook.entropicCost(geometry, plan, 0.05)
                + 0.5
                        * (relativeEntropy(plan.rowSums(), margins.source())
                                + relativeEntropy(plan.columnSums(), margins.target()));
        return Optional.of(Audit.ofObjective(objective.applyAsDouble(result.plan()))
                .withOptimum(objective.applyAsDouble(
                        Textbook.sinkhorn(geometry, margins.source(), margins.target(), 0.05, 0.5))));
    }

    private static double relativeEntropy(double[] sums, double[] weights) {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> sums[k] * Math.log(sums[k] / weights[k]) - sums[k] + weights[k])
                .sum();
    }

    @Override
    protected List<UnbalancedTransport> problems() {
        Transport base = new Samples(1).transport(7, 9);
        return List.of(UnbalancedTransport.of(base.geometry(), base.margins(), Entropy.of(0.05), 0.5));
    }

    @Property(seed = "1", tries = 100)
    void theGradientVanishesOffTheCapacity(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(30);
        int n = samples.size(30);
        Geometry geometry = Geometry.of(samples.matrix(m, n));
        double[] a = samples.weightsWithZeros(m);
        double[] b = Arrays.stream(samples.weights(n)).map(weight -> 3 * weight).toArray();
        double epsilon = Math.pow(10, -3 * samples.random.nextDouble());
        double rowPenalty = Math.pow(10, 3 * samples.random.nextDouble() - 1);
        double columnPenalty = Math.pow(10, 3 * samples.random.nextDouble() - 1);
        double cap = seed % 2 == 0 ? 4.0 / m / n : Double.POSITIVE_INFINITY;
        UnbalancedTransport problem =
                UnbalancedTransport.of(geometry, Margins.of(a, b), Entropy.of(epsilon), rowPenalty, columnPenalty);
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    Double.isFinite(cap) ? problem.subjectTo(Capacity.atMost(cap)) : problem,
                    SolveOptions.defaults().withTolerance(1e-11));
            assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
            double[] rows = result.plan().rowSums();
            double[] columns = result.plan().columnSums();
            result.plan().forEachEntry((i, j, mass) -> {
                double gradient = geometry.cost(i, j)
                        + epsilon * Math.log(mass)
                        + rowPenalty * Math.log(rows[i] / a[i])
                        + columnPenalty * Math.log(columns[j] / b[j]);
                assertThat(mass * (mass == cap ? Math.max(0, gradient) : gradient))
                        .isCloseTo(0, within(1e-8));
            });
        }
    }

    /** As the penalty grows the plan tends to the balanced one, at the geometric mean of the totals, and so must the work. */
    @Test
    void aHugePenaltyOnAGridTakesAboutAsManySweepsAsExactMargins() {
        Samples samples = new Samples(1);
        Geometry grid = Geometry.grid(24, 24);
        double[] source = samples.weightsWithZeros(grid.rows());
        double[] target = samples.weights(grid.columns());
        double[] heavier = Arrays.stream(target).map(weight -> 4 * weight).toArray();
        double diameter = grid.cost(0, grid.columns() - 1);
        Regularization entropy = Entropy.of(1e-3 * diameter);
        try (Monge monge = Monge.create()) {
            TransportResult balanced =
                    monge.solve(Transport.over(grid).withWeights(source, target).regularizedBy(entropy));
            for (double penalty : new double[] {10 * diameter, 1e4 * diameter}) {
                TransportResult result =
                        monge.solve(UnbalancedTransport.of(grid, Margins.of(source, heavier), entropy, penalty));
                assertThat(result.status()).isEqualTo(Status.SOLVED);
                assertThat(result.certificate().mass()).isCloseTo(2, within(0.1 * diameter / penalty));
                assertThat(result.outcome().effort().iterations())
                        .isLessThan(balanced.outcome().effort().iterations() * 5 / 4);
            }
        }
    }

    @Test
    void aSubProblemStatedWithTheApiAloneGetsTheSameIteration() {
        UnbalancedTransport problem = problems().get(0);
        try (Monge monge = Monge.create()) {
            TransportResult result =
                    monge.solve(problem.asScaling(), SolveOptions.defaults().withMinimumRank(Support.SPECIALIZED));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.plan().toArray())
                    .isDeepEqualTo(monge.solve(problem).plan().toArray());
        }
    }

    @Test
    void anInfinitePenaltyKeepsItsMargin() {
        Transport base = new Samples(2).transport(5, 8);
        try (Monge monge = Monge.create()) {
            UnbalancedTransport problem = UnbalancedTransport.of(
                    base.geometry(), base.margins(), Entropy.of(0.05), 0.1, Double.POSITIVE_INFINITY);
            assertThat(monge.solve(problem).plan().columnSums())
                    .containsExactly(base.margins().target(), within(1e-6));
            assertThat(monge.solve(problem.subjectTo(Capacity.atMost(1e-3))).status())
                    .isEqualTo(Status.INFEASIBLE);
        }
    }
}
