package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.compute.Cholesky;
import io.monge.core.kernel.KernelChoice;
import io.monge.core.run.PoolWorkers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CholeskyTest {

    /** The matrix is L L' for an L with the envelope, of which some columns are zero if it is to be singular. */
    @Property(seed = "1")
    void solvesAnyConsistentSystem(@ForAll long seed, @ForAll boolean singular) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(90);
        int[] first = IntStream.range(0, size)
                .map(r -> random.nextBoolean() ? 0 : random.nextInt(r + 1))
                .toArray();
        double[][] factor = new double[size][size];
        for (int r = 0; r < size; r++) {
            for (int c = first[r]; c <= r; c++) {
                factor[r][c] = singular && r % 7 == 1 ? 0 : c == r ? 2 : random.nextGaussian() / size;
            }
        }
        double[][] whole = new double[size][size];
        Cholesky matrix = Cholesky.withEnvelope(first, KernelChoice.best());
        for (int r = 0; r < size; r++) {
            double[] row = factor[r];
            Arrays.setAll(whole[r], c -> dot(row, factor[c]));
            for (int c = first[r]; c <= r; c++) {
                matrix.add(r, c, whole[r][c]);
            }
        }
        double[] hidden = random.doubles(size).toArray();
        double[] right =
                Arrays.stream(whole).mapToDouble(row -> dot(row, hidden)).toArray();

        assertThat(matrix.factor(new PoolWorkers(Runnable::run, 3), () -> {})).isEqualTo(!singular);
        double[] found = right.clone();
        matrix.solve(found);
        assertThat(Arrays.stream(whole).mapToDouble(row -> dot(row, found)).toArray())
                .containsExactly(right, within(1e-12));
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(k -> x[k] * y[k]).sum();
    }
}
