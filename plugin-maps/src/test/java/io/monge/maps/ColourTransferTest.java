package io.monge.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColourTransferTest extends SolverContract<ColourTransfer, Recoloured> {
    @Override
    protected Solver<ColourTransfer, Recoloured> solver() {
        return named("colour-transfer");
    }

    @Override
    protected List<ColourTransfer> problems() {
        return List.of(ColourTransfer.of(noise(1, 3, 4, 256), noise(2, 4, 3, 256)));
    }

    /** With as many pixels on each side, all different, each one takes a single colour. */
    @Override
    protected Optional<Audit> audit(ColourTransfer problem, Recoloured result) {
        Matrix old = problem.photo().colours();
        int pixels = old.rows();
        Geometry costs = Geometry.of(Matrix.generate(
                pixels, pixels, (i, j) -> apart(old, i, problem.palette().colours(), j)));
        double cost = IntStream.range(0, pixels)
                .mapToDouble(i -> apart(old, i, result.picture().colours(), i))
                .average()
                .orElseThrow();
        return Optional.of(Audit.ofObjective(cost)
                .withOptimum(LinearProgram.of(Transport.over(costs)).optimum().orElseThrow()));
    }

    private static double apart(Matrix one, int i, Matrix other, int j) {
        return IntStream.range(0, 3)
                .mapToDouble(k -> Math.pow(one.get(i, k) - other.get(j, k), 2))
                .sum();
    }

    private static Picture noise(int seed, int height, int width, int range) {
        Random random = new Random(seed);
        return new Picture(
                height, width, Matrix.generate(height * width, 4, (i, k) -> k == 3 ? 255 : random.nextInt(range)));
    }

    /** A tint is a translation of the colours, which is optimal, so it is found again. */
    @Test
    void findsATintAgainAndLeavesTransparentPixelsAlone() {
        Matrix plain = noise(3, 60, 70, 100).colours();
        Matrix seen = Matrix.generate(4200, 4, (i, k) -> k == 3 && i % 7 == 0 ? 0 : plain.get(i, k));
        Matrix tinted = Matrix.generate(4200, 4, (i, k) -> seen.get(i, k) + (k < 3 && i % 7 > 0 ? 40 * k : 0));
        try (Monge monge = Monge.create()) {
            Matrix half = monge.solve(ColourTransfer.of(new Picture(60, 70, seen), new Picture(70, 60, tinted))
                            .withStrength(0.5))
                    .picture()
                    .colours();
            half.forEachStored((i, k, value) ->
                    assertThat(value).isCloseTo((seen.get(i, k) + tinted.get(i, k)) / 2, within(1e-9)));
        }
    }

    @Test
    void groupedColoursKeepThePalettesMean() {
        Picture palette = new Picture(50, 40, noise(5, 50, 40, 100).colours().map(value -> Math.min(255, value + 80)));
        try (Monge monge = Monge.create()) {
            Recoloured result =
                    monge.solve(ColourTransfer.of(noise(4, 40, 40, 60), palette).withMostColours(300));
            assertThat(result.photoColours()).isBetween(100, 300);
            for (int k = 0; k < 3; k++) {
                assertThat(mean(result.picture(), k)).isCloseTo(mean(palette, k), within(1e-9));
            }
        }
    }

    private static double mean(Picture picture, int channel) {
        return IntStream.range(0, picture.colours().rows())
                .mapToDouble(pixel -> picture.colours().get(pixel, channel))
                .average()
                .orElseThrow();
    }

    @Test
    void refusesAPictureWithNothingToSee() {
        Picture clear = new Picture(1, 1, Matrix.of(new double[][] {{1, 2, 3, 0}}));
        assertThatThrownBy(() -> ColourTransfer.of(noise(1, 2, 2, 9), clear))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("palette is wholly transparent");
    }
}
