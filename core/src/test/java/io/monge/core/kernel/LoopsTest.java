package io.monge.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The two forms of the loops take each other's place at any moment, so they must agree to the last bit. */
class LoopsTest {
    private static final double[] AWKWARD = {
        0,
        -0.0,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        -690,
        -60,
        709,
        710,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };

    private final Loops plain = new PlainLoops();
    private final Loops vector = KernelChoice.vectorLoops();

    /** The bits of everything that the kernels make of random arrays. */
    private static List<String> results(CoreKernels kernels, long seed, int n) {
        Random random = new Random(seed);
        double spread = List.of(1e-3, 1.0, 70.0, 800.0).get(random.nextInt(4));
        double[] x =
                random.doubles(n, -spread, random.nextBoolean() ? spread : 0).toArray();
        double[] y = random.doubles(n, 0, spread).toArray();
        for (int k = random.nextInt(4); k > 0; k--) {
            x[random.nextInt(n)] = AWKWARD[random.nextInt(AWKWARD.length)];
        }
        double[][] out = new double[8][n];
        int[] indices = new int[n];
        int found = kernels.selectAbove(x, spread / 2, indices, random.nextInt(n), n);
        double[] numbers = {
            kernels.sum(x, n),
            kernels.max(x, n),
            kernels.dot(x, y, n),
            kernels.exp(x, 0.25, out[0], n),
            kernels.nextAbove(x, 0.98 * spread, n / 5, n),
            found
        };
        kernels.log(x, out[1], n);
        kernels.log(out[0], out[2], n);
        kernels.whereAbove(x, 0, y, 7, out[3], n);
        out[4] = x.clone();
        out[5] = y.clone();
        kernels.clamp(out[4], out[5], out[6], y, n);

        int rows = 1 + random.nextInt(9);
        float[] matrix = new float[5 + rows * n];
        float[] awkward = new float[n];
        kernels.expToFloat(Arrays.stream(x).map(power -> Math.min(power, 80)).toArray(), 0, awkward, 0, n);
        for (int r = 0; r < rows; r++) {
            kernels.expToFloat(random.doubles(n, -65, 3).toArray(), -1, matrix, 5 + r * n, n);
        }
        float[] rowSums = new float[rows];
        float[] columnSums = Arrays.copyOfRange(matrix, 5, 5 + n);
        kernels.multiply(matrix, 5, rows, columnSums, rowSums, n);
        kernels.multiplyTransposed(matrix, 5, rows, rowSums, columnSums, n);

        double[][] tile = new double[5][];
        Arrays.setAll(tile, r -> random.doubles(3 + kernels.panelWidth()).toArray());
        kernels.products(
                random.doubles(4L * n).toArray(),
                random.doubles((long) kernels.panelWidth() * n).toArray(),
                n / 3,
                n,
                tile,
                1,
                3);

        List<String> all =
                new ArrayList<>(List.of(Arrays.toString(numbers), Arrays.deepToString(out), Arrays.deepToString(tile)));
        List.of(matrix, awkward, rowSums, columnSums).forEach(floats -> all.add(Arrays.toString(floats)));
        all.add(Arrays.toString(Arrays.copyOf(indices, Math.max(0, found))));
        return all;
    }

    @Property(seed = "1", tries = 400)
    void bothFormsGiveTheSameBits(@ForAll long seed, @ForAll @IntRange(min = 60, max = 300) int n) {
        assertThat(results(new LaneKernels((loop, size) -> vector), seed, n))
                .isEqualTo(results(new LaneKernels((loop, size) -> plain), seed, n));
    }

    @Property(seed = "2", tries = 4)
    void soTheyDoOnRowsOfSeveralBlocks(@ForAll long seed, @ForAll @IntRange(min = 4096, max = 9000) int n) {
        bothFormsGiveTheSameBits(seed, n);
    }

    @Test
    void announcedWorkChangesNoResult() {
        CoreKernels kernels = new LaneKernels(new LoopChoice());
        List<String> before = results(kernels, 7, 250);
        kernels.expectProducts(1e12);
        assertThat(results(kernels, 7, 250)).isEqualTo(before);
    }

    @Test
    void theVectorFormIsWhatTheOtherIsComparedWith() {
        assertThat(vector).isNotInstanceOf(PlainLoops.class);
    }

    @Test
    void aShortRunStaysPlain() {
        LoopChoice choice = new LoopChoice();
        for (int row = 0; row < 20_000; row++) {
            assertThat(choice.of(Loop.FLOAT_EXP, 500)).isInstanceOf(PlainLoops.class);
        }
    }

    @Test
    void drillsChangeNoResult() {
        CoreKernels kernels = new LaneKernels(new LoopChoice());
        List<String> before = results(kernels, 7, 250);
        for (int step = 0; step < 40 && !kernels.warmUpStep(); step++) {
            assertThat(results(kernels, 7, 250)).isEqualTo(before);
        }
        assertThat(results(kernels, 7, 250)).isEqualTo(before);
    }
}
