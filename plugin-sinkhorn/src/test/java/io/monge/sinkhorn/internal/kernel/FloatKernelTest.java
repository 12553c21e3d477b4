package io.monge.sinkhorn.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FloatKernelTest {
    /** Some units in the last place of a float32. */
    private static final double ROUNDING = 1e-6;

    /** One large entry a lane, and then thousands that float32 cannot add to it. */
    @Test
    void eachColumnOfALongRowGetsItsShare() {
        int n = 60_000;
        Transport problem = Transport.over(Geometry.of(Matrix.generate(4, n, (i, j) -> j < 16 ? 0 : 17.5)));
        double[] rowLevels = new double[4];
        double total = 16 + (n - 16) * Math.exp(-17.5);
        withKernel(problem, kernel -> {
            double[] sums = kernel.sweep(
                    1, new double[n], new LineRule(problem.margins().source(), 0), rowLevels);
            for (int j = 0; j < n; j++) {
                assertThat(sums[j] * total * Math.exp(j < 16 ? 0 : 17.5)).isCloseTo(1, within(ROUNDING));
            }
        });
        // The row's own sum does lose terms, but no more than all the small ones.
        assertThat(rowLevels[0]).isBetween(Math.log(0.25 / total) - ROUNDING, Math.log(0.25 / 16) + ROUNDING);
    }

    /** The levels drift a little, so that the stored kernel is reused, and then far, so that it is built again. */
    @Property(seed = "1", tries = 20)
    void everySumAndLevelIsThatOfFloat64(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(200);
        int n = samples.size(150);
        Transport problem = samples.transport(m, n);
        double[] weights = samples.weightsWithZeros(m);
        double softness = samples.random.nextBoolean() ? 0 : 0.3;
        double[] levels = new double[n];
        withKernel(problem, kernel -> {
            for (double drift : new double[] {0, 1, 5, 40, 1}) {
                Arrays.setAll(levels, j -> levels[j] + drift * samples.random.nextDouble());
                double[] rowLevels = new double[m];
                double[] sums = kernel.sweep(0.1, levels, new LineRule(weights, softness), rowLevels);
                double[] expected = new double[n];
                for (int i = 0; i < m; i++) {
                    int row = i;
                    double[] terms = new double[n];
                    Arrays.setAll(
                            terms, j -> Math.exp(levels[j] - problem.geometry().cost(row, j) / 0.1));
                    double level = Math.log(weights[i] / Sums.of(terms)) / (1 + softness);
                    assertThat(rowLevels[i]).isCloseTo(level, within(ROUNDING));
                    Arrays.setAll(expected, j -> expected[j] + Math.exp(level) * terms[j]);
                }
                assertThat(Sums.distance(sums, expected)).isLessThan(ROUNDING * Sums.of(expected));
            }
        });
    }

    private static void withKernel(Transport problem, Consumer<FloatKernel> experiment) {
        try (Monge monge = Monge.create()) {
            SolverContext context = monge.context("sweeper", SolveOptions.defaults());
            experiment.accept(new FloatKernel(context.costs(problem.geometry()), 1, context));
        }
    }
}
