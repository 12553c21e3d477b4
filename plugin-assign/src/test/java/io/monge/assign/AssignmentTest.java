package io.monge.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest extends SolverContract<Assignment, Matching> {
    @Override
    protected Solver<Assignment, Matching> solver() {
        return named("augmenting-paths");
    }

    @Override
    protected List<Assignment> problems() {
        return IntStream.range(0, 12).mapToObj(AssignmentTest::random).toList();
    }

    @Override
    protected Optional<Audit> audit(Assignment problem, Matching result) {
        return Optional.of(Audit.ofObjective(objective(problem, result.targets()))
                .withOptimum(objective(
                        problem, best(problem, new int[problem.geometry().rows()], 0)))
                .withScale(10));
    }

    private static Assignment random(int seed) {
        Random random = new Random(31L * seed);
        Assignment problem = Assignment.over(Geometry.of(Matrix.generate(
                        1 + random.nextInt(5),
                        1 + random.nextInt(5),
                        (i, j) -> i + j > 0 && random.nextInt(3) == 0
                                ? Double.POSITIVE_INFINITY
                                : random.nextInt(20) - 5)))
                .withCapacity(1 + seed % 2);
        problem = seed % 3 == 0 ? problem.withUnmatchedCost(random.nextInt(9) - (seed % 2 == 0 ? 2 : 0)) : problem;
        return seed % 5 == 0 ? problem.maximizing() : problem;
    }

    private static double objective(Assignment problem, int[] targets) {
        int[] load = new int[problem.geometry().columns()];
        double total = 0;
        double price = problem.unmatchedCost().orElse(0);
        for (int i = 0; i < targets.length; i++) {
            int j = targets[i];
            if (j >= 0
                    && (++load[j] > problem.capacity()
                            || Double.isInfinite(problem.geometry().cost(i, j)))) {
                return Double.POSITIVE_INFINITY;
            }
            total += j < 0
                    ? price
                    : (problem.isMaximizing() ? -1 : 1) * problem.geometry().cost(i, j);
        }
        return total + price * Arrays.stream(load).filter(count -> count == 0).count();
    }

    private static double rank(Assignment problem, int[] targets) {
        return objective(problem, targets)
                + (problem.unmatchedCost().isPresent()
                        ? 0
                        : 1e4 * Arrays.stream(targets).filter(j -> j < 0).count());
    }

    private static int[] best(Assignment problem, int[] targets, int row) {
        if (row == targets.length) {
            return targets.clone();
        }
        return IntStream.range(-1, problem.geometry().columns())
                .mapToObj(j -> {
                    targets[row] = j;
                    return best(problem, targets, row + 1);
                })
                .min(Comparator.comparingDouble(choice -> rank(problem, choice)))
                .orElseThrow();
    }

    @Test
    void agreesWithTryingEveryAssignment() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 400; seed++) {
                Assignment problem = random(seed);
                Matching result = monge.solve(problem);
                assertThat(result.status()).isEqualTo(Status.SOLVED);
                assertThat(rank(problem, result.targets()))
                        .isEqualTo(rank(
                                problem,
                                best(problem, new int[problem.geometry().rows()], 0)));
            }
        }
    }

    @Test
    void refusesToRewardEmptyTargetsThatHaveSeveralPlaces() {
        assertThatThrownBy(() -> random(1).withUnmatchedCost(-1)).hasMessageContaining("capacity of 1");
    }

    /** With costs i * j the best order is the reverse one, far outside each row's cheapest columns. */
    @Test
    void looksBeyondTheCheapestTargets() {
        try (Monge monge = Monge.create()) {
            Matching result = monge.solve(Assignment.over(Geometry.of(Matrix.generate(200, 200, (i, j) -> i * j))));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.targets())
                    .isEqualTo(IntStream.range(0, 200).map(i -> 199 - i).toArray());
        }
    }
}
