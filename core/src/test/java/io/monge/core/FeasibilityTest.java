package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Obstacle;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Martingale;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FeasibilityTest {
    private static Optional<Obstacle> obstacle(Transport problem) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem, Probe.running((p, context) -> {}), SolveOptions.defaults())
                    .outcome()
                    .obstacle();
        }
    }

    @Property(seed = "1", tries = 150)
    void theVerdictIsTheLinearPrograms(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(14);
        int n = samples.size(14);
        double barred = 0.6 * samples.random.nextDouble();
        Geometry geometry =
                Geometry.of(samples.matrix(m, n).map(cost -> cost < barred ? Double.POSITIVE_INFINITY : cost));
        Transport problem = Transport.over(seed % 2 == 0 ? geometry : Samples.sparse(geometry))
                .withWeights(samples.weightsWithZeros(m), samples.weights(n))
                .subjectTo(
                        Capacity.atMost(samples.matrix(m, n).map(share -> share * 14 / m / n)),
                        Capacity.atLeast(Matrix.generate(m, n, (i, j) -> (i + j) % 11 == 5 ? 0.1 / m / n : 0)));
        assertThat(obstacle(problem).isEmpty())
                .isEqualTo(LinearProgram.of(problem).optimum().isPresent());
    }

    @Test
    void namesTheRowsThatShareTooFewColumns() {
        Geometry geometry =
                Geometry.of(Matrix.generate(60, 60, (i, j) -> i < 3 && j >= 2 ? Double.POSITIVE_INFINITY : 1));
        Obstacle obstacle = obstacle(Transport.over(geometry)).orElseThrow();
        assertThat(obstacle.rows()).containsExactly(0, 1, 2);
        assertThat(obstacle.reason()).contains("0.05", "0.0333", "barred");
    }

    @Test
    void sumsThatAreEqualOnPaperAreFeasible() {
        double inf = Double.POSITIVE_INFINITY;
        Transport blocks = Transport.over(Geometry.of(new double[][] {{1, inf}, {1, inf}, {inf, 1}}))
                .withWeights(new double[] {0.1, 0.2, 0.7}, new double[] {0.3, 0.7});
        assertThat(obstacle(blocks)).isEmpty();
        assertThat(obstacle(Transport.over(Geometry.of(new double[7][7])).subjectTo(Capacity.atMost(1.0 / 49))))
                .isEmpty();
    }

    @Test
    void explainsMeasuresThatAreNotInConvexOrder() {
        PointCloud wide = PointCloud.onLine(-2, 2);
        assertThat(obstacle(Transport.between(wide, PointCloud.onLine(-1, 1)).subjectTo(Martingale.constraint()))
                        .orElseThrow()
                        .reason())
                .contains("convex order", "more spread out");
        assertThat(obstacle(Transport.between(wide, PointCloud.onLine(-5, 7)).subjectTo(Martingale.constraint()))
                        .orElseThrow()
                        .reason())
                .contains("mean is 0", "is 1");
    }
}
