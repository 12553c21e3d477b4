package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinkhornTest extends SolverContract<Transport, TransportResult> {
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-10);

    @Override
    protected Solver<Transport, TransportResult> solver() {
        return named("sinkhorn");
    }

    @Override
    protected List<Transport> problems() {
        return List.of(
                new Samples(1).transport(9, 12).regularizedBy(Entropy.of(0.05)),
                new Samples(2).transport(1, 5).regularizedBy(Entropy.of(1)));
    }

    @Override
    protected List<Transport> unsupported() {
        return List.of(new Samples(1).transport(3, 3));
    }

    private static TransportResult solve(Monge.Builder engine, Transport problem, SolveOptions options) {
        try (Monge monge = engine.build()) {
            TransportResult result = monge.solve(problem, options);
            assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    /** The margins hold and each entry is exp((f + g - C) / epsilon), which together make a plan optimal. */
    private static void assertOptimal(Transport problem, TransportResult result, double tolerance) {
        double epsilon = problem.regularization().orElseThrow().epsilon();
        double[] f = result.potentials().row();
        double[] g = result.potentials().column();
        Plan gibbs = Plan.of(Matrix.generate(
                f.length,
                g.length,
                (i, j) -> Math.exp((f[i] + g[j] - problem.geometry().cost(i, j)) / epsilon)));
        double mass = problem.margins().sourceTotal();
        assertThat(Samples.distance(result.plan(), gibbs)).isLessThan(1e-8 * mass);
        assertThat(Sums.distance(result.plan().rowSums(), problem.margins().source())
                        + Sums.distance(
                                result.plan().columnSums(), problem.margins().target()))
                .isLessThan(1.01 * tolerance * mass);
    }

    @Property(seed = "1", tries = 120)
    void isStableForAnyEpsilonUnitAndWeights(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(90);
        int n = samples.size(90);
        double unit = Math.pow(10, samples.random.nextInt(29) - 14);
        Transport problem = Transport.over(Geometry.of(samples.matrix(m, n).map(cost -> unit * cost)))
                .withWeights(samples.weightsWithZeros(m), samples.weightsWithZeros(n))
                .regularizedBy(Entropy.of(unit * Math.pow(10, 1 - 7 * samples.random.nextDouble())));
        assertOptimal(problem, solve(Monge.builder(), problem, TIGHT), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-9, 1e-13})
    void tinyEpsilonGivesTheExactCost(double epsilon) {
        Transport exact = new Samples(3).transport(14, 17);
        assertThat(solve(Monge.builder(), exact.regularizedBy(Entropy.of(epsilon)), SolveOptions.defaults())
                        .cost())
                .isCloseTo(LinearProgram.of(exact).optimum().orElseThrow(), withinPercentage(1e-3));
    }

    @Test
    void aKernelThatUnderflowsAndAFarOutlierAreSolved() {
        Samples samples = new Samples(4);
        PointCloud far = PointCloud.of(
                Matrix.generate(80, 2, (j, k) -> (j == 70 ? 1e5 : 1500) + 1000 * samples.random.nextDouble()));
        Transport problem = Transport.between(
                        PointCloud.of(samples.matrix(70, 2).map(x -> 1000 * x)), far)
                .regularizedBy(Entropy.of(3e3));
        assertOptimal(problem, solve(Monge.builder(), problem, TIGHT), 1e-10);
    }

    @Test
    void everyKernelFindsTheSamePlan() {
        Samples samples = new Samples(5);
        Geometry grid = Geometry.grid(18, 20);
        Margins margins = Margins.of(samples.weightsWithZeros(360), samples.weightsWithZeros(360));
        for (double epsilon : new double[] {4, 0.2}) {
            Function<Geometry, Transport> over =
                    geometry -> Transport.over(geometry).withMargins(margins).regularizedBy(Entropy.of(epsilon));
            Plan separable = solve(Monge.builder(), over.apply(grid), TIGHT).plan();
            Geometry points = grid.points().orElseThrow();
            for (Plan other : List.of(
                    solve(Monge.builder(), over.apply(Samples.dense(grid)), TIGHT)
                            .plan(),
                    solve(Monge.builder(), over.apply(Samples.sparse(grid)), TIGHT)
                            .plan(),
                    solve(Monge.builder().scalarKernels().threads(1), over.apply(points), TIGHT)
                            .plan(),
                    solve(Monge.builder().memoryBudget(500_000), over.apply(points), TIGHT)
                            .plan())) {
                assertThat(Samples.distance(separable, other)).isLessThan(1e-7);
            }
        }
    }

    @Test
    void barredPairsThatForceOtherZerosAreSolved() {
        Geometry triangle = Geometry.of(Matrix.generate(6, 6, (i, j) -> j < i ? Double.POSITIVE_INFINITY : 1));
        Plan plan = solve(Monge.builder(), Transport.over(triangle).regularizedBy(Entropy.of(0.1)), TIGHT)
                .plan();
        assertThat(Samples.distance(plan, Plan.of(Matrix.generate(6, 6, (i, j) -> i == j ? 1.0 / 6 : 0))))
                .isLessThan(1e-8);
    }

    @Test
    void aWarmStartSavesIterations() {
        Samples samples = new Samples(6);
        Transport problem = Transport.between(samples.points(150, 2), samples.points(140, 2))
                .regularizedBy(Entropy.of(0.005));
        TransportResult cold = solve(Monge.builder(), problem, SolveOptions.defaults());
        TransportResult warm =
                solve(Monge.builder(), problem, SolveOptions.defaults().withWarmStart(cold));
        assertThat(warm.outcome().effort().iterations())
                .isLessThan(cold.outcome().effort().iterations() / 4);
    }

    @Test
    void stoppingEarlyIsSaidAndKeepsASanePlan() {
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    new Samples(7).transport(60, 70).regularizedBy(Entropy.of(1e-4)),
                    SolveOptions.defaults().withMaxIterations(1));
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(result.certificate().mass()).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void eightThreadsOnOneEngineGetTheSameBitsAsOne() throws Exception {
        Samples samples = new Samples(8);
        Transport problem = Transport.between(samples.points(500, 3), samples.points(400, 3))
                .regularizedBy(Entropy.of(0.02));
        ExecutorService callers = Executors.newFixedThreadPool(8);
        try (Monge monge = Monge.builder().threads(3).build()) {
            Certificate alone = monge.solve(problem).certificate();
            for (Future<Certificate> answer : callers.invokeAll(Collections.<Callable<Certificate>>nCopies(
                    16, () -> monge.solve(problem).certificate()))) {
                assertThat(answer.get()).isEqualTo(alone);
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void theBarycentricMapIsTheMeanOfWhereMassGoes() {
        PointCloud line = PointCloud.onLine(0, 1, 2);
        Transport problem =
                Transport.between(line, PointCloud.onLine(12, 10, 11)).regularizedBy(Entropy.of(0.02));
        double[][] map = solve(Monge.builder(), problem, TIGHT).barycentricMap();
        assertThat(Arrays.stream(map).mapToDouble(point -> point[0]).toArray())
                .containsExactly(new double[] {10, 11, 12}, within(1e-8));
    }
}
