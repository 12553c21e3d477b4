package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkSimplexTest extends SolverContract<Transport, TransportResult> {
    @Override
    protected Solver<Transport, TransportResult> solver() {
        return named("network-simplex");
    }

    @Override
    protected List<Transport> problems() {
        Transport free = new Samples(1).transport(9, 12);
        return List.of(
                free,
                free.subjectTo(Capacity.between(0.001, 0.03)),
                new Samples(2).transport(1, 7),
                new Samples(3).transport(1, 1));
    }

    private TransportResult solve(Transport problem) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem, solver(), SolveOptions.defaults().withTolerance(1e-9));
        }
    }

    private void assertOptimum(Transport problem, OptionalDouble optimum, double unit) {
        TransportResult result = solve(problem);
        assertThat(result.status()).as("%s", result).isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
        optimum.ifPresent(cost -> assertThat(
                        new double[] {result.cost() / unit, result.certificate().lowerBound() / unit})
                .containsExactly(new double[] {cost, cost}, within(1e-9)));
    }

    @Property(seed = "1", tries = 200)
    void agreesWithTheLinearProgramUnderTiesBarsAndBounds(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Transport problem = awkward(samples, samples.size(18), samples.size(18));
        OptionalDouble optimum = LinearProgram.of(problem).optimum();
        assertThat(MaximumFlow.isFeasible(problem)).as("the two oracles agree").isEqualTo(optimum.isPresent());
        assertOptimum(problem, optimum, 1);
    }

    /** At this size the candidates are priced in rounds. A maximum flow is the oracle of feasibility, and duality of the cost. */
    @Property(seed = "1", tries = 40)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void pricingClosesTheGapUnderTiesBarsAndBounds(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Transport problem = awkward(samples, 150 + samples.size(100), 150 + samples.size(100));
        TransportResult result = solve(problem);
        boolean feasible = MaximumFlow.isFeasible(problem);
        Statistics.collect(feasible, problem.constraints().isEmpty());
        Statistics.coverage(seen -> {
            seen.check(true, false).count(count -> count > 0);
            seen.check(false, false).count(count -> count > 0);
        });
        assertThat(result.status()).as("%s", result).isEqualTo(feasible ? Status.SOLVED : Status.INFEASIBLE);
        if (feasible) {
            assertThat(result.certificate().error()).as("%s", result).isLessThan(1e-9);
        }
    }

    @Test
    void anOracleWithoutAnAnswerIsNotReadAsInfeasibility() {
        LinearProgram unbounded = new LinearProgram(Geometry.of(new double[][] {{-1, -1}}));
        unbounded.sum((i, j) -> j == 0 ? 1 : -1).level(0);
        assertThatIllegalStateException().isThrownBy(unbounded::optimum).withMessageContaining("UNBOUNDED");
    }

    private static Transport awkward(Samples samples, int m, int n) {
        Random random = samples.random;
        boolean ties = random.nextBoolean();
        double barred = random.nextBoolean() ? 0.25 : 0;
        Geometry geometry = Geometry.of(samples.matrix(m, n)
                .map(cost -> random.nextDouble() < barred
                        ? Double.POSITIVE_INFINITY
                        : ties ? Math.floor(3 * cost) - 2 : cost));
        Transport problem = Transport.over(random.nextBoolean() ? geometry : Samples.sparse(geometry));
        problem = random.nextBoolean()
                ? problem
                : problem.withWeights(samples.weightsWithZeros(m), samples.weightsWithZeros(n));
        return random.nextBoolean()
                ? problem
                : problem.subjectTo(Capacity.between(barred > 0 ? 0 : 0.1 / m / n, 4.0 / m / n));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-14, 1e14, 1e200})
    void costsInAnyUnitGiveTheSameOptimum(double unit) {
        Matrix costs = new Samples(4).matrix(20, 20);
        assertOptimum(
                Transport.over(Geometry.of(costs.map(cost -> cost * unit))),
                LinearProgram.of(Transport.over(Geometry.of(costs))).optimum(),
                unit);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e18, 1e300, Double.MAX_VALUE})
    void hugeCostsThatStandForBarredPairsLoseNoDigits(double huge) {
        for (int size : new int[] {30, 400}) {
            Samples samples = new Samples(5);
            Matrix costs = Matrix.generate(
                    size,
                    size,
                    (i, j) -> i != j && samples.random.nextDouble() < 0.9 ? huge : samples.random.nextDouble());
            TransportResult barred = solve(
                    Transport.over(Geometry.of(costs.map(cost -> cost == huge ? Double.POSITIVE_INFINITY : cost))));
            assertOptimum(Transport.over(Geometry.of(costs)), OptionalDouble.of(barred.cost()), 1);
        }
    }

    @Test
    void aHugeCostThatMustBePaidIsPaid() {
        assertOptimum(
                Transport.over(Geometry.of(new double[][] {{1, 1e18, 1e18}, {2, 1e18, 1e18}, {3, 1, 2}})),
                OptionalDouble.of(1.0 / 3),
                1e18);
    }

    @Test
    void duplicatePointsFarFromTheOriginCostNothing() {
        Matrix points = new Samples(6).matrix(25, 40).map(x -> 1e8 + x);
        PointCloud cloud = PointCloud.of(points);
        TransportResult same = solve(Transport.between(
                cloud, cloud.select(IntStream.range(0, 50).map(k -> k % 25).toArray()), Metric.euclidean()));
        assertThat(same.status()).isEqualTo(Status.SOLVED);
        assertThat(same.cost()).isZero();
        assertOptimum(
                Transport.between(cloud, PointCloud.of(points.map(x -> x + 0.5))), OptionalDouble.of(1), 40 * 0.25);
    }

    /** A translation is optimal at squared Euclidean cost, which gives a large problem a known answer. */
    @Test
    void aTightBudgetIsMetByPricingAndByReusingTheCoarseProblemsMemory() {
        for (int size : new int[] {128, 1000}) {
            Samples samples = new Samples(size);
            try (Monge monge = Monge.builder().memoryBudget(1500L * size).build()) {
                assertThat(monge.solve(Transport.between(samples.points(size, 2), samples.points(size, 2)))
                                .status())
                        .isEqualTo(Status.SOLVED);
            }
        }
    }

    @Test
    void aLargeProblemNeedsNoMatrixAndNoIterationCap() {
        Matrix points = new Samples(7).matrix(3000, 2);
        Transport problem = Transport.between(PointCloud.of(points), PointCloud.of(points.map(x -> x + 0.1)));
        try (Monge monge = Monge.builder().memoryBudget(20_000_000).build()) {
            TransportResult result = monge.solve(problem);
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.cost()).isCloseTo(0.02, within(1e-12));
            assertThat(monge.solve(problem, SolveOptions.defaults().withMaxIterations(100))
                            .outcome()
                            .toString())
                    .contains("stopped", "100 iterations");
            assertThat(monge.solve(problem, SolveOptions.defaults().withWarmStart(result))
                            .outcome()
                            .effort()
                            .iterations())
                    .isLessThan(result.outcome().effort().iterations());
        }
    }

    @Test
    void potentialsAreFeasibleEvenForPointsWithoutWeight() {
        Samples samples = new Samples(8);
        Transport problem =
                samples.transport(15, 15).withWeights(samples.weightsWithZeros(15), samples.weightsWithZeros(15));
        Potentials potentials = solve(problem).potentials();
        for (int j = 0; j < 15; j++) {
            int column = j;
            assertThat(IntStream.range(0, 15)
                            .mapToDouble(i -> problem.geometry().cost(i, column)
                                    - potentials.row()[i]
                                    - potentials.column()[column])
                            .min()
                            .orElseThrow())
                    .isCloseTo(0, within(1e-12));
        }
    }
}
