package io.monge.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.ShadowPrice;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.Frobenius;
import io.monge.bridge.Divergences;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.core.constraint.Quotas;
import io.monge.order.Cell;
import io.monge.order.Order;
import io.monge.robust.Beta;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Column generation and the dual Newton method, against a linear-programming solver and the dense interior-point method. */
class ManyConditionsTest {
    private static final Monge MONGE = Monge.create();

    @AfterAll
    static void close() {
        MONGE.close();
    }

    private static TransportResult solve(Transport problem, String solver) {
        return MONGE.solve(problem, SolveOptions.defaults().withSolver(solver));
    }

    private static List<String> groups(int size, int count) {
        return IntStream.range(0, size).mapToObj(k -> "g" + k % count).toList();
    }

    /** Weighted, perhaps with empty lines and barred pairs, in any unit, with conditions that may be too tight. */
    private static Transport draw(Samples samples, int m, int n, double unit) {
        Random random = samples.random;
        double barred = random.nextInt(3) == 0 ? 0.1 : 0;
        Matrix costs = samples.matrix(m, n)
                .map(cost -> random.nextDouble() < barred ? Double.POSITIVE_INFINITY : unit * (cost - 0.1));
        Transport problem = Transport.over(Geometry.of(costs))
                .withWeights(
                        random.nextBoolean() ? samples.weights(m) : samples.weightsWithZeros(m), samples.weights(n));
        for (int k = random.nextInt(3); k > 0; k--) {
            problem = problem.subjectTo(Linear.between(
                    samples.matrix(m, n), random.nextBoolean() ? 0.1 : 0.3, random.nextDouble(0.3, 0.5)));
        }
        int targetGroups = random.nextBoolean() ? 3 : n;
        return problem.subjectTo(Quotas.of(groups(m, 3), groups(n, targetGroups))
                .atMost(Quotas.EACH, Quotas.EACH, random.nextDouble(1.2, 2.5) / 3 / targetGroups)
                .atLeast("g0", "g1", 0.3 / 3 / targetGroups));
    }

    @Test
    void columnGenerationAgreesWithTheLinearProgram() {
        int infeasible = 0;
        for (int seed = 0; seed < 30; seed++) {
            Samples samples = new Samples(seed);
            double unit = Math.pow(1e6, seed % 3 - 1);
            Transport problem = draw(samples, 22 + samples.size(6), 22 + samples.size(6), unit);
            problem = seed % 4 == 0 ? problem.subjectTo(Capacity.atMost(0.012)) : problem;
            Transport plain = Transport.over(Geometry.of(Matrix.generate(
                                    problem.geometry().rows(),
                                    problem.geometry().columns(),
                                    problem.geometry()::cost)
                            .map(cost -> cost / unit)))
                    .withMargins(problem.margins())
                    .subjectTo(problem.constraints().stream()
                            .<Constraint>map(set -> geometry -> set)
                            .toArray(Constraint[]::new));
            OptionalDouble optimum = LinearProgram.of(plain).optimum();
            TransportResult result = solve(problem, "column-generation");
            assertThat(result.outcome().effort().solver()).as("seed %d", seed).isEqualTo("column-generation");
            assertThat(result.status())
                    .as("seed %d", seed)
                    .isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
            if (optimum.isPresent()) {
                assertThat(result.cost() / unit).as("seed %d", seed).isCloseTo(optimum.getAsDouble(), within(1e-6));
                assertThat(result.certificate().lowerBound() / unit).isLessThanOrEqualTo(optimum.getAsDouble() + 1e-9);
                problem.constraints()
                        .forEach(set -> assertThat(set.violation(result.plan())).isLessThan(1e-6));
            }
            infeasible += optimum.isEmpty() ? 1 : 0;
        }
        assertThat(infeasible).isBetween(1, 20);
    }

    /** These are large enough to start from a sketch. */
    @Test
    void largerProgramsAgreeWithTheDenseMethod() {
        for (int seed = 0; seed < 8; seed++) {
            Samples samples = new Samples(seed);
            Matrix y = samples.matrix(60, 1 + seed % 2);
            Transport problem = seed < 4
                    ? draw(samples, 55, 65, 1)
                    : Transport.between(
                                    PointCloud.of(Matrix.generate(
                                            60, y.columns(), (i, k) -> (y.get(i, k) + y.get((i + 1) % 60, k)) / 2)),
                                    PointCloud.of(y),
                                    Metric.euclidean())
                            .subjectTo(Martingale.constraint());
            agree("seed " + seed, problem, "column-generation");
        }
    }

    private static void agree(String name, Transport problem, String solver) {
        TransportResult result = solve(problem, solver);
        TransportResult dense = solve(problem, "interior-point");
        assertThat(result.outcome().effort().solver()).as(name).isEqualTo(solver);
        assertThat(result.status()).as(name).isEqualTo(dense.status());
        if (dense.hasPlan()) {
            double size = Math.abs(dense.certificate().objective()) + Math.abs(dense.cost());
            assertThat(result.certificate().objective())
                    .as(name)
                    .isCloseTo(dense.certificate().objective(), within(3e-6 * size));
            assertThat(result.certificate().lowerBound())
                    .as(name)
                    .isLessThanOrEqualTo(dense.certificate().objective() + 1e-8 * size);
            assertThat(result.cost()).as(name).isCloseTo(dense.cost(), within(1e-5 * size));
        }
    }

    @Test
    void theDualMethodAgreesWithTheDenseOneUnderAnyRegularizer() {
        List<Regularization> terms = List.of(
                Entropy.of(0.05),
                Entropy.of(0.002),
                Quadratic.of(20),
                Quadratic.of(0.3),
                Beta.of(1.5, 0.5),
                Divergences.hellinger().times(0.01));
        for (int seed = 0; seed < 54; seed++) {
            Samples samples = new Samples(seed);
            Transport problem =
                    draw(samples, 10 + samples.size(8), 10 + samples.size(8), 1).regularizedBy(terms.get(seed % 6));
            problem = switch (seed / 6 % 3) {
                case 0 -> seed % 2 == 0 ? problem : problem.subjectTo(Capacity.atMost(0.03));
                case 1 -> problem.subjectTo(Frobenius.atMost(0.14));
                default -> problem.subjectTo(Order.largest(new Cell(0, 1), new Cell(0, 2)));
            };
            if (seed / 6 % 3 == 0 || solve(problem, "interior-point").hasPlan()) {
                agree("seed " + seed, problem, "dual-newton");
            }
        }
    }

    @Test
    void aBallWithoutARegularizerBindsOrIsIgnored() {
        Transport free = new Samples(1).transport(14, 17);
        agree("tight", free.subjectTo(Frobenius.atMost(0.1)), "dual-newton");
        Transport loose = free.subjectTo(Frobenius.atMost(0.9));
        TransportResult result = solve(loose, "dual-newton");
        assertThat(result.cost()).isCloseTo(MONGE.solve(free).cost(), within(1e-15));
        assertThat(loose.shadowPrices(result)).singleElement().matches(price -> !price.binds() && price.price() == 0);
    }

    @Test
    void aShadowPriceIsTheObjectivesSlopeInTheLimit() {
        Samples samples = new Samples(4);
        Transport exact = samples.transport(12, 13);
        Matrix emissions = samples.matrix(12, 13).map(value -> 500 * value);
        for (Transport base :
                List.of(exact, exact.regularizedBy(Entropy.of(0.03)), exact.regularizedBy(Quadratic.of(3)))) {
            List<String> solvers = base.regularization().isEmpty()
                    ? List.of("interior-point", "column-generation")
                    : List.of("interior-point", "dual-newton", "alternating-scaling");
            for (String solver : solvers) {
                slope(base, solver, 150, limit -> Linear.atMost(emissions, limit));
                slope(base, solver, 350, limit -> Linear.atLeast(emissions, limit));
                slope(base, solver, 0.0171, Capacity::atMost);
                slope(base, solver, 0.002, Capacity::atLeast);
                slope(base, solver, 0.3731, limit -> Quotas.of(groups(12, 2), groups(13, 2))
                        .atLeast("g0", "g1", limit));
            }
            for (String solver : List.of("interior-point", "dual-newton", "douglas-rachford")) {
                slope(base, solver, 0.11, Frobenius::atMost);
            }
        }
        Transport slack = exact.subjectTo(Linear.atMost(emissions, 490), Capacity.atMost(0.5));
        assertThat(slack.shadowPrices(MONGE.solve(slack)))
                .hasSize(2)
                .noneMatch(price -> price.binds() || price.price() != 0);
    }

    private static void slope(Transport base, String solver, double limit, DoubleFunction<Constraint> constraint) {
        double step = 1e-5 * limit;
        double[] objectives = IntStream.of(-1, 1)
                .mapToDouble(side -> MONGE.solve(
                                base.subjectTo(constraint.apply(limit + side * step)),
                                SolveOptions.defaults()
                                        .withSolver("interior-point")
                                        .withTolerance(1e-9))
                        .certificate()
                        .objective())
                .toArray();
        double expected = (objectives[1] - objectives[0]) / (2 * step);
        Transport problem = base.subjectTo(constraint.apply(limit));
        List<ShadowPrice> prices = problem.shadowPrices(solve(problem, solver));
        assertThat(prices).as(solver).hasSize(1);
        ShadowPrice price = prices.get(0);
        assertThat(price.binds()).as("%s by %s", price, solver).isTrue();
        assertThat(price.price()).as("%s by %s", price, solver).isCloseTo(expected, within(2e-3 * Math.abs(expected)));
    }
}
