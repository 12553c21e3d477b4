package io.monge.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Claim;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LowRankTest extends SolverContract<LowRankTransport, TransportResult> {
    @Override
    protected Solver<LowRankTransport, TransportResult> solver() {
        return named("low-rank");
    }

    @Override
    protected List<LowRankTransport> problems() {
        return IntStream.range(0, 4).mapToObj(seed -> drawn(seed, 14)).toList();
    }

    private static LowRankTransport drawn(long seed, int most) {
        Samples samples = new Samples(seed);
        int m = samples.size(most);
        int n = samples.size(most);
        int d = 1 + samples.size(4);
        Geometry geometry =
                switch (samples.size(5)) {
                    case 1 -> Geometry.of(samples.matrix(m, n));
                    case 2 ->
                        LowRankTransport.factoredCosts(
                                samples.matrix(m, d).map(x -> 1e4 * x),
                                samples.matrix(n, d).map(x -> 1e-4 * x));
                    case 3 -> Geometry.between(samples.points(m, d), samples.points(n, d), Metric.cosine());
                    default -> Geometry.between(samples.points(m, d), samples.points(n, d), Metric.squaredEuclidean());
                };
        Margins margins = Margins.of(samples.weightsWithZeros(m), samples.weights(n));
        return seed % 2 == 0
                ? LowRankTransport.of(geometry, margins, samples.size(6))
                : LowRankTransport.unbalanced(
                        geometry,
                        margins,
                        samples.size(6),
                        Math.pow(10, samples.size(4) - 3),
                        seed % 4 == 1 ? 0.5 : Double.POSITIVE_INFINITY);
    }

    /** The linear model at the factors is a transport problem whose cost is that of each pair's best hub. */
    @Override
    protected Optional<Audit> audit(LowRankTransport problem, TransportResult result) {
        FactoredPlan plan = FactoredPlan.of(result);
        Geometry costs = problem.geometry();
        double[] totals = plan.hubTotals();
        double[][] toTargets = new double[totals.length][costs.rows()];
        double[][] fromSources = new double[totals.length][costs.columns()];
        double[] within = new double[totals.length];
        int[] used = IntStream.range(0, totals.length)
                .filter(k -> totals[k] > 1e-9 * Sums.of(totals))
                .toArray();
        for (int k : used) {
            Matrix.generate(costs.rows(), costs.columns(), costs::cost).forEachStored((i, j, cost) -> {
                double from = plan.sourceFactor().get(i, k) / totals[k];
                double to = plan.targetFactor().get(j, k) / totals[k];
                toTargets[k][i] += to * cost;
                fromSources[k][j] += from * cost;
                within[k] += from * to * cost;
            });
        }
        Geometry model = Geometry.of(Matrix.generate(costs.rows(), costs.columns(), (i, j) -> Arrays.stream(used)
                .mapToDouble(k -> toTargets[k][i] + fromSources[k][j] - within[k])
                .min()
                .orElseThrow()));
        double[][] entries = plan.toArray();
        double[] a = problem.margins().source();
        double[] b = problem.margins().target();
        double objective = 0;
        double stray = 0;
        for (int i = 0; i < a.length; i++) {
            objective += problem.sourcePenalty().primalTerm(a[i], Sums.of(entries[i]));
            stray += problem.sourcePenalty().isExact() ? Math.abs(a[i] - Sums.of(entries[i])) : 0;
        }
        for (int j = 0; j < b.length; j++) {
            double sum = 0;
            for (int i = 0; i < a.length; i++) {
                objective += entries[i][j] * costs.cost(i, j);
                sum += entries[i][j];
            }
            objective += problem.targetPenalty().primalTerm(b[j], sum);
            stray += problem.targetPenalty().isExact() ? Math.abs(b[j] - sum) : 0;
        }
        try (Monge monge = Monge.create()) {
            double least = monge.solve(
                            FlexibleTransport.of(
                                    model,
                                    MarginRule.penalized(
                                            a,
                                            MarginRule.Kind.KL,
                                            problem.sourcePenalty().strength()),
                                    MarginRule.penalized(
                                            b,
                                            MarginRule.Kind.KL,
                                            problem.targetPenalty().strength())),
                            SolveOptions.defaults().withTolerance(1e-8))
                    .certificate()
                    .objective();
            return Optional.of(Audit.ofObjective(objective)
                    .withFirstOrderGain(objective - least)
                    .withInfeasibility(stray)
                    .withScale(1));
        }
    }

    @Property(seed = "1", tries = 25)
    void aPlanIsStationaryAndNoCheaperThanTheExactOne(@ForAll @IntRange(max = 100_000) int seed) {
        LowRankTransport problem = drawn(2L * seed, 40);
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(problem);
            assertThat(result.outcome().claim()).as("%s", result).contains(Claim.STATIONARY);
            assertThat(result.cost())
                    .isGreaterThan(
                            monge.solve(Transport.over(problem.geometry()).withMargins(problem.margins()))
                                            .cost()
                                    - 1e-9);
            assertThat(result.plan().rowSums())
                    .containsExactly(problem.margins().source(), within(1e-9));
        }
    }

    @Test
    void farClustersGetAHubEachInAnyUnitAndPlace() {
        for (double unit : new double[] {1e-30, 1, 1e30}) {
            Random random = new Random(1);
            Supplier<PointCloud> cloud = () -> PointCloud.of(
                    Matrix.generate(900, 6, (i, k) -> unit * (1e5 + (i % 6 == k ? 30 : 0) + random.nextGaussian())));
            try (Monge monge = Monge.create()) {
                Plan plan = monge.solve(LowRankTransport.between(cloud.get(), cloud.get(), 6))
                        .plan();
                double[] across = {0};
                plan.forEachEntry((i, j, mass) -> across[0] += i % 6 == j % 6 ? 0 : mass);
                assertThat(across[0]).isLessThan(1e-6);
            }
        }
    }

    /** So many points start from a sample's answer, in which a heavy point is drawn many times. */
    @Test
    void aLargeProblemKeepsItsWeightsAndItsClusters() {
        Random random = new Random(2);
        Supplier<PointCloud> cloud =
                () -> PointCloud.of(Matrix.generate(6600, 3, (i, k) -> (i % 3 == k ? 30 : 0) + random.nextGaussian()));
        double[] weights =
                IntStream.range(0, 6600).mapToDouble(i -> i < 3 ? 100 : 1).toArray();
        Geometry costs = Geometry.between(cloud.get(), cloud.get(), Metric.squaredEuclidean());
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(LowRankTransport.of(costs, Margins.of(weights, weights), 3));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(Sums.distance(result.plan().rowSums(), weights)).isLessThan(1e-6);
            // Two points of one cluster are 6 apart in the mean square, and of different ones 1,806.
            assertThat(result.cost() / result.certificate().mass()).isBetween(5.5, 6.5);
        }
    }

    @Test
    void productsAndMapsAreThoseOfTheEntries() {
        Samples samples = new Samples(3);
        PointCloud targets = samples.points(30, 2);
        try (Monge monge = Monge.create()) {
            FactoredPlan plan =
                    FactoredPlan.of(monge.solve(LowRankTransport.between(samples.points(20, 2), targets, 4)));
            Plan dense = Plan.of(Matrix.generate(20, 30, plan::get));
            assertThat(Samples.distance(plan, dense)).isLessThan(1e-14);
            assertThat(plan.columnSums()).containsExactly(dense.columnSums(), within(1e-14));
            assertThat(plan.barycentricMap(targets)[7])
                    .containsExactly(dense.barycentricMap(targets)[7], within(1e-13));
        }
    }

    @Test
    void barredPairsAreRefused() {
        assertThatThrownBy(() -> LowRankTransport.of(
                        Geometry.of(new double[][] {{1, Double.POSITIVE_INFINITY}}), Margins.uniform(1, 2), 1))
                .hasMessageContaining("barred");
    }
}
