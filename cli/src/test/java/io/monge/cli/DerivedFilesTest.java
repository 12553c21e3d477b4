package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maps, gradients and distances on the command line. */
class DerivedFilesTest {
    private static final double KM_A_DEGREE = Math.toRadians(6371.0088);

    @TempDir
    Path work;

    private int files;

    /** Runs a command in which each word in brackets is a file's content, with semicolons between its lines. */
    private Ran run(String line) throws IOException {
        String[] words = line.split(" ");
        for (int k = 0; k < words.length; k++) {
            if (words[k].startsWith("[")) {
                String content = words[k].substring(1, words[k].length() - 1).replace(';', '\n');
                words[k] = Files.writeString(work.resolve(files++ + ".csv"), content + "\n")
                        .toString();
            } else if (words[k].equals("out.csv")) {
                words[k] = work.resolve(words[k]).toString();
            }
        }
        Ran ran = Ran.of(Stream.concat(Arrays.stream(words), Stream.of("--json", "--no-header"))
                .toArray());
        assertThat(ran.code()).as("%s", ran).isZero();
        return ran;
    }

    private double[] column(int index) throws IOException {
        return Files.readAllLines(work.resolve("out.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    @Test
    void aMapCrossesTheDateLine() throws IOException {
        run("solve [0,179] [0,178;0,-176] --metric haversine --map out.csv");
        assertThat(column(2)[0]).isCloseTo(-179, within(1e-9));
    }

    @Test
    void theDefaultSupportCrossesTheDateLine() throws IOException {
        String across = "barycenter [10,180] [-5,173] [-5,-173] --metric haversine";
        String greenwich = "barycenter [10,0] [-5,-7] [-5,7] --metric haversine";
        assertThat(run(across).number("cost")).isCloseTo(run(greenwich).number("cost"), within(1e-3));
        assertThat(run("barycenter [0,0] [0,180] --metric haversine").number("cost"))
                .isCloseTo(90 * KM_A_DEGREE, within(1e-3));
    }

    @Test
    void whatHasNoValueIsWarnedOf() throws IOException {
        assertThat(run("solve [90,0] [0,0;0,180] --metric haversine --map out.csv")
                        .out())
                .contains("have no mean");
        assertThat(run("solve [0;5] [1] --partial 0.5 --map out.csv").out()).contains("send nothing");
        assertThat(run("solve [0;5] [1] --source-weights [0;1] --epsilon 1 --gradients out.csv")
                        .out())
                .contains("weight of zero is infinite");
        assertThat(run("solve [0;5] [1;2] --epsilon 10 --map out.csv").out()).contains("\"warnings\":[]");
    }

    @Test
    void aFarUnbalancedSourceKeepsItsImage() throws IOException {
        // It is as far from both targets, whose potentials are equal by symmetry.
        run("solve [0,0;0,1000] [-1,3;1,3] --epsilon 0.1 --unbalanced 1 --map out.csv");
        assertThat(column(1)).containsExactly(new double[] {0, 0}, within(1e-6));
        assertThat(column(2)).containsExactly(new double[] {3, 3}, within(1e-12));
    }

    @Test
    void unbalancedWeightGradientsAreThePenaltysSlope() throws IOException {
        double mass = run("solve [0] [1] --epsilon 0.5 --unbalanced 2 --gradients out.csv")
                .number("mass");
        assertThat(column(2)).containsExactly(new double[] {2 * (1 - mass), 2 * (1 - mass)}, within(1e-5));
    }

    @Test
    void aDivergenceIsNegativeOnlyWithAWarning() throws IOException {
        for (String shift : new String[] {"0", "1e-9", "1e-8", "1e-7"}) {
            assertThat(run("solve [0;0.3;1] [1;" + shift + ";0.3] --epsilon 0.7 --debias")
                            .number("divergence"))
                    .isBetween(0.0, 1e-9);
        }
        // At a large epsilon the divergence is the energy distance: 1 - (0 + 16 / 2) / 2.
        Ran quartic = run("solve [0] [-1;1] --metric power:p=4 --epsilon 1e4 --debias");
        assertThat(quartic.number("divergence")).isCloseTo(-3, within(0.01));
        assertThat(quartic.out()).contains("below zero");
        assertThat(run("distances [0] [-1;1] --metric power:p=4 --epsilon 1e4").out())
                .contains("below zero");
    }

    @Test
    void wassersteinTakesAGroundMetric() throws IOException {
        String clouds = "[0,179] [0,-178;4,179] --metric haversine --wasserstein 2";
        double expected = KM_A_DEGREE * Math.sqrt((9 + 16) / 2.0);
        assertThat(run("solve " + clouds).number("distance")).isCloseTo(expected, within(1e-8));
        run("distances " + clouds + " --out out.csv");
        assertThat(column(2)[0]).isCloseTo(expected, within(1e-8));
    }
}
