package io.monge.assign.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.SolverContext;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;
import io.monge.core.Monge;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Problems this small never reach the auction by themselves, so the engine's answer is an independent one. */
class SparseRouteTest {
    @Test
    void agreesWithAugmentingPaths() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 1000; seed++) {
                Assignment problem = random(new Random(977L * seed));
                SolverContext context = monge.context("auction", SolveOptions.defaults());
                Placement placement = SparseRoute.solve(problem, context.costs(problem.geometry()), context)
                        .orElseThrow();
                Matching found = AssignmentSolver.conclude(problem, placement, context);
                Matching expected = monge.solve(problem);
                assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.SOLVED);
                assertThat(found.cost()).as("seed %d", seed).isCloseTo(expected.cost(), within(1e-6));
            }
        }
    }

    private static Assignment random(Random random) {
        int rows = 1 + random.nextInt(40);
        int columns = random.nextBoolean() ? rows : 1 + random.nextInt(40);
        int kind = random.nextInt(4);
        Matrix.SparseBuilder costs = Matrix.sparse(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j : random.ints(random.nextInt(6) + (i == 0 ? 1 : 0), 0, columns)
                    .distinct()
                    .toArray()) {
                costs.add(
                        i,
                        j,
                        switch (kind) {
                            case 0 -> random.nextInt(4);
                            case 1 -> 0.1 * random.nextInt(4);
                            case 2 -> random.nextInt(9) == 0 ? 1e7 : random.nextDouble();
                            default -> random.nextGaussian();
                        });
            }
        }
        Assignment problem = Assignment.over(Geometry.of(costs.build())).withCapacity(1 + random.nextInt(5) / 2);
        problem = random.nextInt(3) == 0 ? problem.withUnmatchedCost(2 * random.nextDouble()) : problem;
        return random.nextInt(4) == 0 ? problem.maximizing() : problem;
    }
}
