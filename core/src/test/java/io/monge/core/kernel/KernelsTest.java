package io.monge.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.compute.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector kernels against their scalar twins, at lengths with every kind of tail. */
class KernelsTest {
    private final CoreKernels vector = KernelChoice.best();
    private final CoreKernels scalar = KernelChoice.scalar();

    private void same(BiFunction<CoreKernels, double[], Double> kernel, double[] input, double tolerance) {
        double[] a = input.clone();
        double[] b = input.clone();
        assertThat(kernel.apply(vector, a)).isCloseTo(kernel.apply(scalar, b), withinPercentage(1e-10));
        for (int k = 0; k < a.length; k++) {
            assertThat(a[k] == b[k] || Math.abs(a[k] - b[k]) <= tolerance * Math.abs(b[k]))
                    .as("%s against %s for %s", a[k], b[k], input[k])
                    .isTrue();
        }
    }

    @Test
    void theVectorPathIsOn() {
        assertThat(vector.name()).isEqualTo("vector");
    }

    @Property(seed = "1")
    void reductionsAgree(@ForAll long seed, @ForAll @IntRange(max = 300) int n) {
        Random random = new Random(seed);
        double[] x = random.doubles(n).toArray();
        double[] y = random.doubles(n).toArray();
        same((kernels, v) -> kernels.sum(v, n), x, 0);
        same((kernels, v) -> kernels.dot(v, y, n), x, 0);
        assertThat(vector.max(x, n)).isEqualTo(Arrays.stream(x).max().orElse(Double.NEGATIVE_INFINITY));
        assertThat(vector.nextAbove(x, 0.97, n / 3, n)).isEqualTo(scalar.nextAbove(x, 0.97, n / 3, n));
        int[] expected = IntStream.range(0, n).filter(k -> x[k] > 0.7).toArray();
        int[] found = new int[n];
        assertThat(Arrays.copyOf(found, vector.selectAbove(x, 0.7, found, n, n)))
                .hasSameSizeAs(expected);
        assertThat(Arrays.copyOf(found, expected.length)).isEqualTo(expected);
        assertThat(vector.selectAbove(x, 0.7, found, expected.length / 2, n)).isEqualTo(expected.length == 0 ? 0 : -1);
    }

    @Property(seed = "2")
    void expAndLogAgreeOverTheWholeRange(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int n) {
        Random random = new Random(seed);
        double[] powers = random.doubles(n, -750, 700).toArray();
        powers[random.nextInt(n)] = Double.NEGATIVE_INFINITY;
        same((kernels, v) -> kernels.exp(v, 0.5, v, n), powers, 1e-15);
        double[] values = Arrays.stream(powers)
                .map(power -> random.nextBoolean() ? Math.exp(power) : 1 + power / 1e4)
                .toArray();
        values[random.nextInt(n)] = Double.POSITIVE_INFINITY;
        same(
                (kernels, v) -> {
                    kernels.log(v, v, n);
                    return 0.0;
                },
                values,
                1e-15);
    }

    @Property(seed = "3")
    void selectionsAgree(@ForAll long seed, @ForAll @IntRange(max = 100) int n) {
        Random random = new Random(seed);
        double[] lower = random.doubles(n, 0, 0.4).toArray();
        double[] upper = random.doubles(n, 0.6, 1).toArray();
        same(
                (kernels, v) -> {
                    double[] slopes = upper.clone();
                    kernels.clamp(v, slopes, lower, upper, n);
                    kernels.whereAbove(lower, 0.1, v, -1, v, n);
                    return Sums.of(slopes);
                },
                random.doubles(n).toArray(),
                0);
    }

    @Property(seed = "4")
    void floatProductsAgreeWithDoubles(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 150) int n) {
        Random random = new Random(seed);
        double[][] powers = new double[rows][];
        Arrays.setAll(powers, r -> random.doubles(n, -3, 0).toArray());
        for (CoreKernels kernels : List.of(vector, scalar)) {
            float[] matrix = new float[3 + rows * n];
            float[] ones = new float[Math.max(rows, n)];
            Arrays.fill(ones, 1);
            float[] rowSums = new float[rows];
            float[] columnSums = new float[n];
            IntStream.range(0, rows).forEach(r -> kernels.expToFloat(powers[r], 1, matrix, 3 + r * n, n));
            kernels.multiply(matrix, 3, rows, ones, rowSums, n);
            kernels.multiplyTransposed(matrix, 3, rows, ones, columnSums, n);
            for (int r = 0; r < rows; r++) {
                assertThat((double) rowSums[r])
                        .isCloseTo(
                                Arrays.stream(powers[r])
                                        .map(x -> Math.exp(x + 1))
                                        .sum(),
                                withinPercentage(1e-4));
            }
            for (int j = 0; j < n; j++) {
                int column = j;
                assertThat((double) columnSums[j])
                        .isCloseTo(
                                Arrays.stream(powers)
                                        .mapToDouble(x -> Math.exp(x[column] + 1))
                                        .sum(),
                                withinPercentage(1e-4));
            }
        }
    }

    @Test
    void anUnusedInfinityAddsNothing() {
        assertThat(vector.weightedSum(new double[] {Double.POSITIVE_INFINITY, 2}, new double[] {0, 3}, 2))
                .isEqualTo(6);
    }
}
