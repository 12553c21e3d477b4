package io.monge.outer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class OuterLoopTest {
    private static final int SIZE = 14;
    private static final double EXACT = Double.POSITIVE_INFINITY;

    private final PointCloud flat = PointCloud.of(new Samples(3).matrix(SIZE, 2).map(x -> x * x));

    /** The same points in reverse order, turned into three dimensions and moved. */
    private final PointCloud turned = PointCloud.of(Matrix.ofRows(SIZE, 3, (j, out) -> {
        double[] point = flat.point(SIZE - 1 - j);
        out[0] = 5 - point[1];
        out[1] = 0.6 * point[0];
        out[2] = 0.8 * point[0];
    }));

    @Test
    void theLoopImportsApiAlone() throws IOException {
        assertThat(Files.readAllLines(Path.of("src/test/java/io/monge/outer/Alignment.java")))
                .filteredOn(line -> line.startsWith("import"))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("import io.monge.api."));
    }

    @Test
    void findsAnIsometryWithTheTunedSolver() {
        try (Monge monge = Monge.create()) {
            TransportResult result =
                    new Alignment(flat, turned, 1e-4, EXACT).solve(monge.context("align", SolveOptions.defaults()));
            assertThat(result.outcome().effort().solver()).isEqualTo("sinkhorn");
            double[][] plan = result.plan().toArray();
            for (int i = 0; i < SIZE; i++) {
                assertThat(plan[i][SIZE - 1 - i])
                        .isEqualTo(Arrays.stream(plan[i]).max().orElseThrow());
            }
        }
    }

    @Test
    void aBalancedScalingProblemHasTheRankOfItsTransport() {
        ScalingProblem problem = ScalingProblem.of(Transport.between(flat, flat)
                .regularizedBy(Regularizer.entropy().times(0.1)));
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(problem, SolveOptions.defaults().withMinimumRank(Support.SPECIALIZED))
                            .status())
                    .isEqualTo(Status.SOLVED);
        }
    }

    @Test
    void takesTheStepsOfTheTextbookIteration() {
        for (double penalty : new double[] {EXACT, 0.3}) {
            try (Monge monge = Monge.create()) {
                SolverContext context = monge.context(
                        "align", SolveOptions.defaults().withMaxIterations(4).withTolerance(1e-10));
                TransportResult result = new Alignment(flat, turned, 0.05, penalty).solve(context);
                assertThat(result.outcome().effort().solver()).endsWith("sinkhorn");
                double[][] found = result.plan().toArray();
                assertThat(context.effort().iterations()).isEqualTo(4);
                double[][] expected =
                        Matrix.generate(SIZE, SIZE, (i, j) -> 1.0 / SIZE / SIZE).toArray();
                for (int step = 0; step < 4; step++) {
                    expected = scaled(gradient(expected), 0.05, penalty);
                }
                for (int i = 0; i < SIZE; i++) {
                    assertThat(found[i]).containsExactly(expected[i], within(1e-8));
                }
            }
        }
    }

    private Matrix gradient(double[][] plan) {
        Geometry first = Geometry.between(flat, flat, Metric.squaredEuclidean());
        Geometry second = Geometry.between(turned, turned, Metric.squaredEuclidean());
        return Matrix.generate(SIZE, SIZE, (i, j) -> {
            double sum = 0;
            for (int k = 0; k < SIZE; k++) {
                for (int l = 0; l < SIZE; l++) {
                    sum += 2 * Math.pow(first.cost(i, k) - second.cost(j, l), 2) * plan[k][l];
                }
            }
            return sum;
        });
    }

    /** Sinkhorn's iteration, whose column factors are damped where that margin is a penalty. */
    private static double[][] scaled(Matrix costs, double epsilon, double penalty) {
        double[][] kernel = costs.map(cost -> Math.exp(-cost / epsilon)).toArray();
        double[] u = new double[SIZE];
        double[] v = new double[SIZE];
        Arrays.fill(v, 1);
        for (int sweep = 0; sweep < 5000; sweep++) {
            for (int i = 0; i < SIZE; i++) {
                double sum = 0;
                for (int j = 0; j < SIZE; j++) {
                    sum += kernel[i][j] * v[j];
                }
                u[i] = 1 / (SIZE * sum);
            }
            for (int j = 0; j < SIZE; j++) {
                double sum = 0;
                for (int i = 0; i < SIZE; i++) {
                    sum += kernel[i][j] * u[i];
                }
                v[j] = Math.pow(SIZE * sum, -1 / (1 + epsilon / penalty));
            }
        }
        return Matrix.generate(SIZE, SIZE, (i, j) -> u[i] * kernel[i][j] * v[j]).toArray();
    }
}
