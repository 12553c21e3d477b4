package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.geometry.Geometry;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.io.DataFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that reach the other families of transport, and what the summaries lead with. */
class FamiliesTest {
    @TempDir
    Path work;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(work.resolve(name), content);
    }

    @Test
    void aLowRankPlansHubsHoldEachPointsMass() throws IOException {
        Path a = file("a.csv", "x\n0\n1\n10\n11\n");
        Path b = file("b.csv", "x\n2\n3\n12\n13\n");
        assertThat(Ran.of("solve", a, b, "--rank", 2, "--hubs", work.resolve("hubs.csv"), "--json")
                        .number("cost"))
                .isCloseTo(4.5, within(1e-9));
        assertThat(Files.readAllLines(work.resolve("hubs.csv")))
                .hasSize(9)
                .first()
                .isEqualTo("side,point,hub,mass");
        assertThat(Ran.of("solve", a, b, "--rank", 2, "--unbalanced", 10, "--json")
                        .number("mass"))
                .isBetween(0.5, 0.99);
        assertThat(Ran.of("solve", a, b, "--rank", 2, "--unbalanced", 1e-4).err())
                .contains("nothing moves");
        assertThat(Ran.of("solve", a, b, "--rank", 2, "--epsilon", 1).err()).contains("--rank takes no --epsilon");
        assertThat(Ran.of("solve", a, b, "--rank", 2, "--partial", 0.5).code()).isEqualTo(2);
        assertThat(Ran.of("solve", a, b, "--hubs", work.resolve("x.csv")).err()).contains("add --rank");
    }

    @Test
    void theLongestMoveAndTheUnbalancedDivergence() throws IOException {
        Path a = file("a.csv", "x,y\n0,0\n1,0\n");
        Path b = file("b.csv", "x,y\n0,0\n4,4\n");
        assertThat(Ran.of("solve", a, b, "--wasserstein", "inf").out()).startsWith("The bottleneck distance is 5");
        assertThat(Ran.of("distances", a, b, "--wasserstein", "inf").out())
                .startsWith("The tables are a.csv and b.csv, at a bottleneck distance of 5");
        assertThat(Ran.of("solve", a, a, "--epsilon", 1, "--unbalanced", 2, "--debias", "--json")
                        .number("divergence"))
                .isCloseTo(0, within(1e-9));
        assertThat(Ran.of("solve", a, b, "--epsilon", 1e3, "--unbalanced", 1e6, "--relative-entropy", "--json")
                        .number("mass"))
                .isCloseTo(1, within(1e-4));
        assertThat(Ran.of("solve", a, b, "--relative-entropy").err()).contains("needs --epsilon and --unbalanced");
    }

    @Test
    void whatIsWrittenAfterStandardizingIsInTheFilesUnits() throws IOException {
        Path a = file("a.csv", "x,y\n100,1\n300,1\n100,3\n300,3\n");
        Path b = file("b.csv", "x,y\n1100,11\n1300,11\n1100,13\n1300,13\n");
        Path out = work.resolve("out.csv");
        for (List<Object> line : List.<List<Object>>of(
                List.of("gaussian", "--map", out), List.of("interpolate", "--share", 1, "--out", out))) {
            assertThat(Ran.of(Stream.concat(line.stream(), Stream.of(a, b, "--standardize"))
                                    .toArray())
                            .code())
                    .isZero();
            assertThat(DataFiles.create().read(out).points().cloud().point(1))
                    .containsExactly(new double[] {1300, 11}, within(1e-9));
        }
        Ran.of("barycenter", a, b, "--free-support", 1, "--standardize", "--out", out);
        assertThat(Files.readAllLines(out).get(1))
                .matches("0,(700|699.9999\\d*|700.0\\d*),(7|6.9999\\d*|7.0\\d*),1(.0)?");
        Ran.of("gaussian-barycenter", a, b, "--standardize", "--out", out);
        assertThat(DataFiles.create().read(out).matrix().values().get(0, 0)).isCloseTo(1e4, within(1e-6));
    }

    @Test
    void momentsGiveTheSameDistanceAsTheirTable() throws IOException {
        Path table = file("t.csv", "x,y\n-1,-2\n1,-2\n-1,2\n1,2\n");
        assertThat(Ran.of(
                                "gaussian",
                                file("m.csv", "x,y\n3,4\n"),
                                table,
                                "--source-covariance",
                                file("c.csv", "1,0\n0,4\n"),
                                "--json")
                        .number("distance"))
                .isCloseTo(5, within(1e-12));
    }

    @Test
    void aFreeBarycenterOfImagesLiesBetweenTheirInk() throws IOException {
        Ran ran = Ran.of(
                "barycenter",
                "--histograms",
                file("h.csv", "1,0,0,0\n0,0,0,1\n"),
                "--grid",
                "2x2",
                "--free-support",
                1,
                "--json");
        assertThat(ran.out()).contains("\"support\":[[0.5,0.5]]");
    }

    @Test
    void aGraphAlignsWithItsRenamedCopyAndWithItsDistances() throws IOException {
        Path roads = file("roads.csv", "from,to,length\na,b,1\nb,c,3\nc,d,6\n");
        Path renamed = file("renamed.csv", "from,to,length\nw,x,6\ny,z,1\nx,y,3\n");
        assertThat(Ran.of("align", "--source-edges", roads, "--target-edges", renamed)
                        .out())
                .containsPattern("a +z +1")
                .containsPattern("d +w +1");
        Path distances = file("d.csv", "0,1,4,10\n1,0,3,9\n4,3,0,6\n10,9,6,0\n");
        assertThat(Ran.of("align", "--source-edges", roads, "--target-structure", distances, "--json")
                        .number("cost"))
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void aMapHasLongitudeAcross() throws IOException {
        Path places = file("p.csv", "lat,lon\n60,10\n40,20\n");
        Ran.of("solve", places, places, "--report", work.resolve("r.html"));
        assertThat(Files.readString(work.resolve("r.html")))
                .containsPattern("rotate\\(-90\\)'><text[^>]*>lat<")
                .contains("monge solve: p.csv");
    }

    @Test
    void scalarKernelsComeWithAdvice() {
        try (Monge monge = Monge.builder().scalarKernels().build()) {
            assertThat(monge.advice().orElseThrow()).contains("--add-modules");
            assertThat(monge.solve(Transport.over(Geometry.grid(2)))
                            .outcome()
                            .effort()
                            .advice())
                    .isEqualTo(monge.advice());
        }
    }

    @Test
    void givenCovariancesAreStandardizedWithTheirMeans() throws IOException {
        for (double unit : new double[] {1, 0.01}) {
            Path a = file("a.csv", "x\n0\n" + 100 * unit + "\n");
            Path b = file("b.csv", "x\n" + 10 * unit + "\n" + 130 * unit + "\n");
            Path narrow = file("narrow.csv", "v\n" + (100 * unit * unit + "\n").repeat(2));
            Path wide = file("wide.csv", "v\n" + (400 * unit * unit + "\n").repeat(2));
            // In spreads of 50: the means move by 0.2 and 0.6, and each deviation grows by 0.2.
            assertThat(Ran.of(
                                    "gaussian-mixtures",
                                    a,
                                    b,
                                    "--source-covariances",
                                    narrow,
                                    "--target-covariances",
                                    wide,
                                    "--standardize",
                                    "--json")
                            .number("cost"))
                    .isCloseTo(0.24, within(1e-9));
            Path mean = file("mean.csv", "x\n" + 60 * unit + "\n");
            Path variance = file("variance.csv", "x\n" + 400 * unit * unit + "\n");
            assertThat(Ran.of("gaussian", a, mean, "--target-covariance", variance, "--standardize", "--json")
                            .number("cost"))
                    .isCloseTo(0.2 * 0.2 + 0.6 * 0.6, within(1e-9));
        }
    }
}
