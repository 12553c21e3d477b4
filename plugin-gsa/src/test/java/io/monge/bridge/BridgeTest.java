package io.monge.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Obstacle;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BridgeTest extends SolverContract<Bridge, BridgeResult> {
    static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-10);
    static final List<Regularizer> ALL = List.of(
            Divergences.kl(),
            Divergences.jeffreys(),
            Divergences.jensenShannon(),
            Divergences.geometric(),
            Divergences.hellinger(),
            Divergences.signedChiSquared(),
            Divergences.binomial(10),
            Divergences.bernoulli(),
            DivergencesTest.ownJeffreys());

    @Override
    protected Solver<Bridge, BridgeResult> solver() {
        return named("generalized-sinkhorn");
    }

    @Override
    protected Optional<Audit> audit(Bridge problem, BridgeResult result) {
        double[] f = result.potentials().row();
        double[] g = result.potentials().column();
        Regularizer phi = problem.divergence();
        double[] primal = {0};
        double[] dual = {
            IntStream.range(0, f.length)
                            .mapToDouble(i -> f[i] * problem.rowSums()[i])
                            .sum()
                    + IntStream.range(0, g.length)
                            .mapToDouble(j -> g[j] * problem.columnSums()[j])
                            .sum()
        };
        // By weak duality, the dual's value at any potentials is no more than the optimum.
        problem.reference().forEachStored((i, j, weight) -> {
            double best = phi.inverseDerivative(f[i] + g[j]);
            primal[0] += weight * phi.value(result.table().get(i, j) / weight);
            dual[0] += weight * (phi.value(best) - (f[i] + g[j]) * best);
        });
        return Optional.of(Audit.ofObjective(primal[0])
                .withOptimum(dual[0])
                .withInfeasibility(Textbook.marginError(result.table(), problem.rowSums(), problem.columnSums())));
    }

    @Override
    protected List<Bridge> problems() {
        return ALL.stream()
                .map(divergence -> feasible(new Samples(1), new Samples(2).matrix(6, 7), divergence))
                .toList();
    }

    /** The sums of a table whose density lies well inside every domain. */
    static Bridge feasible(Samples samples, Matrix reference, Regularizer divergence) {
        double[] u = samples.random.doubles(reference.rows(), 0.2, 0.95).toArray();
        double[] v = samples.random.doubles(reference.columns(), 0.2, 0.95).toArray();
        Plan table = Plan.of(Matrix.generate(u.length, v.length, (i, j) -> reference.get(i, j) * u[i] * v[j]));
        return Bridge.of(reference, table.rowSums(), table.columnSums(), divergence);
    }

    static BridgeResult solve(Bridge problem, SolveOptions options) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem, options);
        }
    }

    @Property(seed = "41", tries = 100)
    void proportionalFittingAgreesWithThePlainIteration(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double unit = Math.pow(10, samples.random.nextInt(13) - 6);
        Matrix reference =
                samples.matrix(20 + samples.size(80), 20 + samples.size(80)).map(x -> x < 0.1 ? 0 : unit * x);
        Bridge problem = feasible(samples, reference, Divergences.kl());
        BridgeResult fitted = solve(problem, TIGHT);
        BridgeResult plain = solve(problem, TIGHT.withSolver("generalized-sinkhorn:accelerated=false"));
        assertSolvesTheSchrodingerSystem(problem, fitted);
        assertThat(fitted.primalValue()).isCloseTo(plain.primalValue(), within(1e-9 * plain.primalValue()));
        // Only proportional fitting knows its dual value at every sweep.
        assertThat(DoubleStream.of(fitted.dualValues())).isNotEmpty().noneMatch(value -> value.isNaN());
    }

    /** Theorem 2.4: the sums hold, the density is psi' of the potentials, and the two values agree. */
    private static void assertSolvesTheSchrodingerSystem(Bridge problem, BridgeResult result) {
        assertThat(result.status()).as("%s", result.outcome()).isEqualTo(Status.SOLVED);
        double size = Sums.distance(problem.rowSums(), new double[problem.rowSums().length]);
        assertThat(Sums.distance(result.table().rowSums(), problem.rowSums())
                        + Sums.distance(result.table().columnSums(), problem.columnSums()))
                .isLessThan(1e-8 * size);
        double[] alpha = result.potentials().row();
        double[] beta = result.potentials().column();
        Matrix density = result.density();
        double[] primal = {0};
        problem.reference().forEachStored((i, j, weight) -> {
            if (weight > 0) {
                assertThat(problem.divergence().derivative(density.get(i, j)))
                        .isCloseTo(alpha[i] + beta[j], within(1e-7 * (1 + Math.abs(alpha[i]))));
                primal[0] += weight * problem.divergence().value(density.get(i, j));
            } else {
                assertThat(result.table().get(i, j)).isZero();
            }
        });
        assertThat(Arrays.stream(alpha).filter(Double::isFinite).sum()).isCloseTo(0, within(1e-8));
        assertThat(new double[] {result.primalValue(), result.dualValue()})
                .containsExactly(new double[] {primal[0], primal[0]}, within(1e-8 * (size + Math.abs(primal[0]))));
    }

    @Property(seed = "1", tries = 200)
    void solvesDenseAndSparseReferencesInAnyUnit(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double unit = Math.pow(10, samples.random.nextInt(13) - 6);
        int m = samples.size(80);
        int n = samples.size(80);
        Matrix.SparseBuilder sparse = Matrix.sparse(m, n);
        Matrix dense = Matrix.generate(
                m,
                n,
                (i, j) -> i % n != j && j % m != i && seed % 3 == 0 && samples.random.nextBoolean()
                        ? 0
                        : unit * Math.exp(-4 * samples.random.nextDouble()));
        Plan.of(dense).forEachEntry(sparse::add);
        Bridge problem =
                feasible(samples, seed % 2 == 0 ? dense : sparse.build(), ALL.get(samples.random.nextInt(ALL.size())));
        assertSolvesTheSchrodingerSystem(problem, solve(problem, TIGHT));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void sumsFarFromTheReferencesAreMet(double factor) {
        Samples samples = new Samples(3);
        Bridge base = feasible(samples, samples.matrix(9, 8), Divergences.kl());
        for (Regularizer divergence : ALL.subList(0, 6)) {
            Bridge problem = Bridge.of(
                    base.reference().map(weight -> weight / factor), base.rowSums(), base.columnSums(), divergence);
            BridgeResult result = solve(problem, SolveOptions.defaults());
            assertThat(result.status())
                    .as("%s: %s", divergence, result.outcome())
                    .isEqualTo(Status.SOLVED);
            assertThat(result.table().columnSums()).containsExactly(base.columnSums(), within(1e-5));
        }
    }

    @Test
    void chiSquaredIsSignedOnlyOnRequest() {
        Matrix ones = Matrix.generate(2, 2, (i, j) -> 1);
        double[] sums = {9, 1};
        assertThat(solve(Bridge.of(ones, sums, sums, Divergences.signedChiSquared()), TIGHT)
                        .table()
                        .get(1, 1))
                .isCloseTo(-1.5, within(1e-9));
        assertThat(solve(Bridge.of(ones, sums, sums, Divergences.chiSquared()), TIGHT)
                        .table()
                        .toArray()[1])
                .containsExactly(new double[] {1, 0}, within(1e-9));
    }

    @Test
    void negativeSumsSuitADivergenceThatAllowsThem() {
        for (Regularizer family : List.of(Divergences.signedChiSquared(), DivergencesTest.signs())) {
            Bridge problem =
                    Bridge.randomMatrixMean(family, new double[] {-1.5, 0.5, 1}, new double[] {1, 0, -0.7, -0.3});
            assertSolvesTheSchrodingerSystem(problem, solve(problem, TIGHT));
        }
        assertThat(solve(
                                Bridge.randomMatrixMean(
                                        DivergencesTest.signs(), new double[] {-3, 3}, new double[] {0, 0}),
                                TIGHT)
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void impossibleSumsNameTheirRows() {
        Matrix blocks = Matrix.of(new double[][] {{1, 0, 0}, {0, 1, 1}, {0, 1, 1}});
        for (Regularizer divergence : List.of(Divergences.kl(), Divergences.signedChiSquared())) {
            Obstacle obstacle = solve(
                            Bridge.of(blocks, new double[] {2, 1, 1}, new double[] {1, 1, 2}, divergence), TIGHT)
                    .outcome()
                    .obstacle()
                    .orElseThrow();
            assertThat(obstacle.rows()).containsExactly(0);
            assertThat(obstacle.reason()).contains("reference's zeros");
        }
        assertThat(solve(Bridge.randomGraph(4, 2, 1, 1), TIGHT)
                        .outcome()
                        .obstacle()
                        .orElseThrow()
                        .rows())
                .containsExactly(0);
    }

    @Test
    void sumsOnTheBoundaryGetTheLimitAndAWarning() {
        Matrix triangle = Matrix.of(new double[][] {{1, 1}, {0, 1}});
        for (Regularizer divergence : ALL.subList(0, 5)) {
            BridgeResult result = solve(
                    Bridge.of(triangle, new double[] {1, 1}, new double[] {1, 1}, divergence), SolveOptions.defaults());
            assertThat(result.table().toArray()[0])
                    .as("%s", divergence)
                    .containsExactly(new double[] {1, 0}, within(1e-5));
            assertThat(result.outcome().warnings()).singleElement().asString().contains("boundary");
        }
        assertThat(solve(Bridge.randomGraph(3, 1, 1, 1), TIGHT).table().toArray()[1])
                .containsExactly(new double[] {1, 0, 0, 0}, within(1e-8));
    }

    @Test
    void aReferenceFromACostGivesTheGibbsForm() {
        Transport base = new Samples(4).transport(5, 6);
        Plan table = solve(Bridge.ofCost(base.geometry(), 0.1, base.margins(), Divergences.kl()), TIGHT)
                .table();
        try (Monge monge = Monge.create()) {
            assertThat(Samples.distance(
                            table,
                            monge.solve(base.regularizedBy(Divergences.kl().times(0.1)), TIGHT)
                                    .plan()))
                    .isLessThan(1e-8);
        }
        assertThatThrownBy(() -> Bridge.ofCost(base.geometry(), 1e-5, base.margins(), Divergences.kl()))
                .hasMessageContaining("underflows");
    }

    @Test
    void theApplicationsHaveTheirKnownAnswers() {
        assertThat(solve(Bridge.randomGraph(2, 2, 2, 2, 2), TIGHT).table().toArray()[0])
                .containsExactly(new double[] {0, 0.5, 0.5, 0.5, 0.5}, within(1e-9));
        assertThat(solve(Bridge.typicalTable(new double[] {6, 6}, new double[] {4, 8}), TIGHT)
                        .table()
                        .toArray()[0])
                .containsExactly(new double[] {2, 4}, within(1e-8));
        // A 2 by 2 scaling keeps the cross ratio, here 4.
        assertThat(solve(Bridge.scaling(Matrix.of(new double[][] {{4, 3}, {1, 3}})), TIGHT)
                        .table()
                        .get(0, 0))
                .isCloseTo(2.0 / 3, within(1e-9));
        Raking<String, String> raking = Raking.of(
                Map.of("a", Map.of("x", 1, "y", 1), "b", Map.of("y", 5)),
                Map.of("a", 10, "b", 2),
                Map.of("x", 3, "y", 9));
        assertThat(raking.table(solve(raking.bridge(), TIGHT)).get("a").get("y"))
                .isCloseTo(7, within(1e-8));
    }
}
