package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.Variable;

class AveragedMarginalsTest extends SolverContract<Barycenter, BarycenterResult> {
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-7);

    @Override
    protected Solver<Barycenter, BarycenterResult> solver() {
        return named("averaged-marginals");
    }

    @Override
    protected Optional<Audit> audit(Barycenter problem, BarycenterResult result) {
        double cost = 0;
        double error = 0;
        for (int m = 0; m < problem.measures().size(); m++) {
            Measure measure = problem.measures().get(m);
            cost += problem.weights()[m]
                    * Textbook.cost(measure.geometry(), result.plans().get(m));
            error = Math.max(
                    error, Textbook.marginError(result.plans().get(m), result.barycenter(), measure.weights()));
        }
        // The linear oracle cannot hold a ball, so with one the reference is this solver's, at a tolerance of 1e-7.
        double optimum = problem.constraints().isEmpty()
                ? optimum(problem, 1, 0).orElseThrow()
                : solve(problem).cost();
        return Optional.of(Audit.ofObjective(cost).withInfeasibility(error).withOptimum(optimum));
    }

    @Override
    protected List<Barycenter> problems() {
        return List.of(random(new Samples(1), 6), random(new Samples(2), 6).subjectTo(Frobenius.atMost(0.3)));
    }

    /** Measures with bins and costs of their own, some of the bins empty. */
    private static Barycenter random(Samples samples, int support) {
        int count = samples.size(3);
        return Barycenter.of(Stream.generate(() -> 3 + samples.size(5))
                        .limit(count)
                        .map(bins ->
                                Measure.of(Geometry.of(samples.matrix(support, bins)), samples.weightsWithZeros(bins)))
                        .toList())
                .withWeights(samples.weights(count));
    }

    private static BarycenterResult solve(Barycenter problem) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem, TIGHT);
        }
    }

    private static OptionalDouble optimum(Barycenter problem, double cap, double floorAtFirst) {
        LinearProgram first = new LinearProgram(Geometry.of(new double[1][1]));
        Variable[] barycenter = IntStream.range(0, problem.supportSize())
                .mapToObj(r -> first.model
                        .addVariable()
                        .lower(r == 0 ? floorAtFirst : 0)
                        .upper(cap))
                .toArray(Variable[]::new);
        for (int m = 0; m < problem.measures().size(); m++) {
            Measure measure = problem.measures().get(m);
            LinearProgram plan = new LinearProgram(first.model, measure.geometry(), problem.weights()[m]);
            for (int r = 0; r < barycenter.length; r++) {
                int row = r;
                Expression sum = plan.sum((i, j) -> i == row ? 1 : 0);
                sum.set(barycenter[r], -1).level(0);
            }
            IntStream.range(0, measure.weights().length)
                    .forEach(bin -> plan.sum((i, j) -> j == bin ? 1 : 0).level(measure.weights()[bin]));
            problem.constraints(m).forEach(plan::add);
        }
        return first.optimum();
    }

    @Property(seed = "1", tries = 150)
    void agreesWithTheLinearProgramUnderAnyMixOfConstraints(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Random random = samples.random;
        int support = 2 + samples.size(5);
        Barycenter problem = random(samples, support);
        int bins = problem.measures().get(0).geometry().columns();
        double cap = random.nextBoolean() ? 1 : 1.3 / support;
        double floor = random.nextInt(3) == 0 ? 0.9 / support : 0;
        problem = cap == 1 ? problem : problem.subjectTo(SupportSet.atMost(cap));
        problem = floor == 0
                ? problem
                : problem.subjectTo(SupportSet.of("floor", sums -> sums[0] = Math.max(sums[0], floor)));
        problem = random.nextBoolean() ? problem : problem.subjectTo(Capacity.atMost(0.8 / support));
        problem = random.nextBoolean()
                ? problem
                : problem.subjectTo(
                        0, Forbid.where(samples.matrix(support, bins).map(value -> value < 0.3 ? 1 : 0)));
        problem = random.nextInt(3) > 0
                ? problem
                : problem.subjectTo(0, Linear.atMost(samples.matrix(support, bins), 0.42));
        OptionalDouble optimum = optimum(problem, cap, floor);
        BarycenterResult result = solve(problem);
        assertThat(result.status())
                .as("%s", result.outcome())
                .isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
        if (optimum.isPresent()) {
            assertThat(result.cost()).isCloseTo(optimum.getAsDouble(), within(1e-6));
            assertThat(result.certificate().lowerBound()).isLessThanOrEqualTo(optimum.getAsDouble() + 1e-9);
            assertThat(Arrays.stream(result.barycenter()).boxed())
                    .allMatch(weight -> weight >= 0 && weight <= cap + 1e-7);
            assertThat(Sums.of(result.barycenter())).isCloseTo(1, within(1e-14));
        }
    }

    /** A far-off linear constraint changes nothing but the route: dense plans, and the ball as a set of its own. */
    @Property(seed = "2", tries = 20)
    void theSparseAndDenseRoutesAgreeInsideABall(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Barycenter free = random(samples, 6);
        double least = free.measures().stream()
                .mapToDouble(measure -> Math.sqrt(
                        Arrays.stream(measure.weights()).map(w -> w * w).sum() / 6))
                .max()
                .orElseThrow();
        Barycenter problem = free.subjectTo(Frobenius.atMost(1.3 * least), Capacity.atMost(0.4));
        BarycenterResult sparse = solve(problem);
        BarycenterResult dense = solve(problem.subjectTo(
                0,
                Linear.atMost(
                        samples.matrix(6, free.measures().get(0).geometry().columns()), 2)));
        assertThat(List.of(sparse.status(), dense.status())).containsOnly(Status.SOLVED);
        assertThat(sparse.cost()).isCloseTo(dense.cost(), within(1e-6));
        assertThat(solve(free.subjectTo(Frobenius.atMost(0.999 * least)))
                        .outcome()
                        .toString())
                .contains("infeasible", Messages.number(least));
    }

    @Test
    void theBarycenterOfTwoSpikesLiesBetweenThem() {
        Barycenter problem = Barycenter.of(Geometry.grid(1, 9), Matrix.generate(2, 9, (m, bin) -> bin == 8 * m ? 5 : 0))
                .withWeights(3, 1);
        assertThat(solve(problem).barycenter()).containsExactly(new double[] {0, 0, 1, 0, 0, 0, 0, 0, 0}, within(1e-6));
        assertThat(solve(problem.subjectTo(Capacity.atMost(0.1))).outcome().toString())
                .contains("infeasible", "0.111111111");
        assertThat(solve(problem.subjectTo(SupportSet.atMost(0.1))).outcome().toString())
                .contains("infeasible", "total 0.9");
    }
}
