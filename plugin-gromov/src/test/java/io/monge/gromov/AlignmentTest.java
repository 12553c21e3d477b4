package io.monge.gromov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Claim;
import io.monge.api.InvalidInputException;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Linear;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlignmentTest extends SolverContract<Alignment, Aligned> {
    @Override
    protected Solver<Alignment, Aligned> solver() {
        return named("conditional-gradient");
    }

    @Override
    protected List<Alignment> problems() {
        return List.of(
                directed(new Samples(1)),
                Alignment.between(
                        Structure.of(new Samples(2).points(7, 2)), Structure.of(new Samples(3).points(6, 3))));
    }

    private static Alignment directed(Samples samples) {
        return Alignment.between(
                        Structure.of(samples.matrix(6, 6).map(x -> Math.floor(9 * x) + 1)),
                        Structure.of(samples.matrix(8, 8).map(x -> Math.floor(9 * x) + 1)))
                .withMargins(Margins.of(samples.weights(6), samples.weights(8)));
    }

    private static double loss(Alignment problem, int i, int j, int k, int l) {
        double a = problem.sources().relations().cost(i, k);
        double b = problem.targets().relations().cost(j, l);
        return problem.alpha()
                * (problem.loss() == Alignment.Loss.KL ? a * Math.log(a / b) - a + b : (a - b) * (a - b));
    }

    private static double feature(Alignment problem, int i, int j) {
        return problem.features()
                .map(costs -> (1 - problem.alpha()) * costs.cost(i, j))
                .orElse(0.0);
    }

    private static double cost(Alignment problem, Plan plan) {
        double[] sum = {0};
        plan.forEachEntry((i, j, mass) -> {
            sum[0] += mass * feature(problem, i, j);
            plan.forEachEntry((k, l, other) -> sum[0] += mass * other * loss(problem, i, j, k, l));
        });
        return sum[0];
    }

    private static Geometry gradient(Alignment problem, Plan plan) {
        return Geometry.of(Matrix.generate(plan.rows(), plan.columns(), (i, j) -> {
            double[] sum = {feature(problem, i, j)};
            plan.forEachEntry((k, l, mass) -> sum[0] += mass * (loss(problem, i, j, k, l) + loss(problem, k, l, i, j)));
            return sum[0];
        }));
    }

    /** What a linear-programming solver finds that a step could gain. */
    private static double gain(Alignment problem, Plan plan) {
        Geometry gradient = gradient(problem, plan);
        LinearProgram program = new LinearProgram(gradient);
        double[] a = problem.margins().source();
        double[] b = problem.margins().target();
        boolean partial = problem.form() == Alignment.Form.PARTIAL;
        IntStream.range(0, a.length).forEach(row -> program.sum((i, j) -> i == row ? 1 : 0)
                .lower(partial ? 0 : a[row])
                .upper(a[row]));
        IntStream.range(0, problem.form() == Alignment.Form.SEMI_RELAXED ? 0 : b.length)
                .forEach(column -> program.sum((i, j) -> j == column ? 1 : 0).upper(b[column] * (1 + 1e-12)));
        program.sum((i, j) -> 1).lower(partial ? problem.amount() : 0);
        problem.constraints().forEach(program::add);
        double[] own = {0};
        plan.forEachEntry((i, j, mass) -> own[0] += mass * gradient.cost(i, j));
        return Math.max(0, own[0] - program.optimum().orElseThrow());
    }

    @Override
    protected Optional<Audit> audit(Alignment problem, Aligned result) {
        return Optional.of(
                Audit.ofObjective(cost(problem, result.plan())).withFirstOrderGain(gain(problem, result.plan())));
    }

    @Test
    void everyFormIsStationaryByALinearProgram() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 28; seed++) {
                Samples samples = new Samples(seed);
                Alignment plain = directed(samples);
                Alignment problem =
                        switch (seed % 7) {
                            case 0 ->
                                plain.fusedWith(Geometry.of(samples.matrix(6, 8).map(x -> 30 * x)), 0.4);
                            case 1 -> plain.withLoss(Alignment.Loss.KL);
                            case 2 -> plain.partial(0.6);
                            case 3 -> plain.semiRelaxed();
                            case 4 -> plain.subjectTo(Capacity.atMost(0.06));
                            case 5 -> plain.subjectTo(KnownPairs.of(Map.of(2, 5), plain.margins()));
                            default -> plain.subjectTo(Linear.atMost(samples.matrix(6, 8), 0.42));
                        };
                Aligned result = monge.solve(problem);
                assertThat(result.outcome().claim())
                        .as("seed %d: %s", seed, result.outcome())
                        .contains(Claim.STATIONARY);
                assertThat(result.cost()).as("seed %d", seed).isCloseTo(cost(problem, result.plan()), within(1e-9));
                assertThat(gain(problem, result.plan())).as("seed %d", seed).isLessThan(2e-6 * result.cost() + 1e-8);
            }
        }
    }

    @Test
    void aRegularizedPlanIsTheTransportOfItsOwnGradientEvenAtASmallEpsilon() {
        Samples samples = new Samples(5);
        Alignment plain = Alignment.between(Structure.of(samples.points(10, 2)), Structure.of(samples.points(13, 3)));
        try (Monge monge = Monge.create()) {
            for (var term : List.of(
                    Regularizer.entropy().times(0.03),
                    Regularizer.entropy().times(1e-4),
                    Regularizer.quadratic().times(2))) {
                Aligned result = monge.solve(plain.regularizedBy(term));
                assertThat(result.status()).as("%s: %s", term, result.outcome()).isEqualTo(Status.SOLVED);
                assertThat(result.cost())
                        .isCloseTo(cost(plain, result.plan()), within(1e-9))
                        .isPositive();
                Plan again = monge.solve(
                                Transport.over(gradient(plain, result.plan())).regularizedBy(term))
                        .plan();
                assertThat(Samples.distance(result.plan(), again)).isLessThan(1e-3);
            }
        }
    }

    /** Where an entry is positive, its slope and those of the two penalties cancel. */
    @Test
    void anUnbalancedPlanMeetsTheFirstOrderConditions() {
        Samples samples = new Samples(6);
        Alignment plain = Alignment.between(Structure.of(samples.points(7, 2)), Structure.of(samples.points(9, 3)))
                .unbalanced(0.2);
        try (Monge monge = Monge.create()) {
            for (double epsilon : new double[] {0, 0.02}) {
                Aligned result = monge.solve(
                        epsilon == 0
                                ? plain
                                : plain.regularizedBy(Regularizer.entropy().times(epsilon)));
                assertThat(result.status()).as("%s", result.outcome()).isEqualTo(Status.SOLVED);
                Geometry gradient = gradient(plain, result.plan());
                double[] sent = result.plan().rowSums();
                double[] received = result.plan().columnSums();
                result.plan().forEachEntry((i, j, mass) -> assertThat(mass
                                * (gradient.cost(i, j)
                                        + epsilon * Math.log(mass)
                                        + 0.2 * Math.log(sent[i] * 7 * received[j] * 9)))
                        .isCloseTo(0, within(1e-4)));
            }
        }
    }

    @Test
    void findsAHiddenRotationOfANearlyIdenticalCopy() {
        for (int size : new int[] {40, 300}) {
            Samples samples = new Samples(size);
            Matrix x = samples.matrix(size, 2).map(u -> -Math.log(u));
            PointCloud turned = PointCloud.of(Matrix.generate(
                    size,
                    3,
                    (j, k) -> 1e-9 * samples.random.nextDouble()
                            + (k == 0 ? x.get(size - 1 - j, 1) : (k == 1 ? 0.6 : -0.8) * x.get(size - 1 - j, 0))));
            try (Monge monge = Monge.create()) {
                Aligned result = monge.solve(Alignment.between(Structure.of(PointCloud.of(x)), Structure.of(turned)));
                assertThat(result.status()).isEqualTo(Status.SOLVED);
                assertThat(result.cost()).isBetween(0.0, 1e-12);
                result.plan().forEachEntry((i, j, mass) -> assertThat(i + j).isEqualTo(size - 1));
            }
        }
    }

    private static Structure ring(int size, int step) {
        Matrix.SparseBuilder edges = Matrix.sparse(size, size);
        IntStream.range(0, size).forEach(k -> edges.add(k, (k + step) % size, 1));
        return Structure.ofGraph(edges.build(), false);
    }

    /** Every node of a ring looks the same, so the plan of all with all is stationary, and the worst. */
    @Test
    void symmetricGraphsDoNotStayAtTheProductPlan() {
        assertThat(ring(7, 1).relations().cost(1, 5)).isEqualTo(3);
        try (Monge monge = Monge.create()) {
            Aligned result = monge.solve(Alignment.between(ring(11, 1), ring(11, 4))
                    .regularizedBy(Regularizer.entropy().times(0.05)));
            assertThat(result.cost()).isLessThan(1e-3);
        }
    }

    @Test
    void theLowerBoundIsBelowEveryPermutation() {
        Samples samples = new Samples(7);
        Alignment problem = Alignment.between(
                Structure.of(samples.matrix(4, 4)),
                Structure.of(samples.matrix(4, 4).map(x -> 3 * x)));
        double least = IntStream.range(0, 256)
                .mapToObj(code -> new int[] {code & 3, (code >> 2) & 3, (code >> 4) & 3, code >> 6})
                .filter(image -> Arrays.stream(image).distinct().count() == 4)
                .mapToDouble(image -> cost(problem, Plan.of(Matrix.generate(4, 4, (i, j) -> image[i] == j ? 0.25 : 0))))
                .min()
                .orElseThrow();
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(problem).certificate().lowerBound()).isBetween(least / 10, least);
        }
    }

    @Test
    void aLowRankPlansLossIsThatOfItsEntries() {
        Samples samples = new Samples(8);
        PointCloud targets = samples.points(25, 3);
        Alignment problem = Alignment.between(
                        Structure.of(PointCloud.of(samples.matrix(30, 2).map(x -> x + 1e4)), Metric.squaredEuclidean()),
                        Structure.of(targets, Metric.squaredEuclidean()))
                .withMargins(Margins.of(samples.weightsWithZeros(30), samples.weights(25)))
                .withRank(6);
        try (Monge monge = Monge.create()) {
            Aligned result = monge.solve(problem);
            assertThat(result.outcome().claim()).contains(Claim.COMPLETED);
            assertThat(result.cost()).isCloseTo(cost(problem, result.plan()), within(1e-9));
            Plan written = Plan.of(Matrix.of(result.plan().toArray()));
            assertThat(written.columnSums()).containsExactly(problem.margins().target(), within(1e-12));
            assertThat(result.plan().barycentricMap(targets)[0])
                    .containsExactly(written.barycentricMap(targets)[0], within(1e-12));
        }
    }

    @Test
    void theAverageOfAShapeAtThreeSizesHasTheMiddleSize() {
        Matrix shape = new Samples(9).matrix(12, 2).map(u -> -Math.log(u));
        List<Structure> copies = List.of(0.9, 1.0, 1.1).stream()
                .map(size -> Structure.of(PointCloud.of(
                        Matrix.generate(12, 2, (i, k) -> size * shape.get((i + (int) (10 * size)) % 12, k)))))
                .toList();
        try (Monge monge = Monge.create()) {
            StructureBarycenter.Mean mean = monge.solve(new StructureBarycenter(copies, 12));
            assertThat(mean.outcome().claim()).contains(Claim.STATIONARY);
            assertThat(monge.solve(Alignment.between(Structure.of(mean.relations()), copies.get(1)))
                            .cost())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void refusesWhatHasNoAnswer() {
        assertThatThrownBy(() -> Structure.of(Matrix.of(new double[][] {{0, Double.NaN}, {1, 0}})))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Structure.of(new Samples(1).matrix(2, 3))).hasMessageContaining("square");
        Alignment plain = directed(new Samples(1));
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(plain.subjectTo(Capacity.atMost(1e-3))).status())
                    .isEqualTo(Status.INFEASIBLE);
            assertThatThrownBy(() -> monge.solve(plain.partial(2))).hasMessageContaining("at most 1");
        }
    }
}
