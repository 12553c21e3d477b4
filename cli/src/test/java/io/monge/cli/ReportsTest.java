package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reports say for each kind of input and each way that a run can end. */
class ReportsTest {
    @TempDir
    Path work;

    private Path file(String name, String content) throws IOException {
        Files.createDirectories(work.resolve(name).getParent());
        return Files.writeString(work.resolve(name), content);
    }

    private String report(int code, Object... line) throws IOException {
        Ran ran = Ran.of(Stream.concat(Stream.of(line), Stream.of("--report", work.resolve("r.html")))
                .toArray());
        assertThat(ran.code()).as("%s", ran).isEqualTo(code);
        return Files.readString(work.resolve("r.html"));
    }

    @Test
    void aRunThatIsNotSolvedSaysSoInPlaceOfAnAnswer() throws IOException {
        Path a = file("a.csv", "x,y\n0,0\n1,0\n5,3\n");
        Path b = file("b.csv", "x,y\n0,1\n4,4\n");
        assertThat(report(3, "solve", a, b, "--constraint", "capacity:max=0.01"))
                .contains("<h1>No answer meets all the conditions")
                .doesNotContain("Moving");
        assertThat(report(4, "solve", a, b, "--epsilon", 1, "--max-iterations", 1))
                .contains("<h1>Stopped before")
                .doesNotContain("Moving");
    }

    @Test
    void filesOfOneNameAreToldApartByTheirFolders() throws IOException {
        assertThat(report(0, "distances", file("may/t.csv", "x\n0\n2\n"), file("june/t.csv", "x\n3\n5\n"))
                        .replace('\\', '/'))
                .contains("The tables are may/t.csv and june/t.csv, at a 2-Wasserstein distance of 3");
    }

    @Test
    void equalMassesHaveEqualDots() throws IOException {
        Path a = file("a.csv", "x,y\n0,0\n1,0\n");
        Path b = file("b.csv", "x,y\n0,2\n1,2\n");
        List<String> radii = Pattern.compile(" r=\"([0-9.]+)\" fill=\"[^\"]*\"><title>0.5<")
                .matcher(report(0, "barycenter", a, b, "--free-support", 2).replaceFirst("(?s)<h2>Convergence.*", ""))
                .results()
                .map(dot -> dot.group(1))
                .toList();
        assertThat(radii).hasSize(6).containsOnly(radii.get(0));
    }

    @Test
    void histogramsOnGivenPlacesMeetInTheMiddle() throws IOException {
        Object[] line = {
            "barycenter", "--histograms", file("h.csv", "1,0,0\n0,0,1\n"), "--support", file("s.csv", "km\n0\n5\n10\n")
        };
        assertThat(report(0, line)).contains("a mean cost of 25 ", "cumulative mass", ">km<");
    }

    @Test
    void theBarycenterOfCopiesOfAnImageCostsNothing() throws IOException {
        Path image = work.resolve("dot.png");
        Ran.of("barycenter", "--histograms", file("h.csv", "0,1,0,2,0,0\n"), "--grid", "2x3", "--out", image);
        assertThat(report(0, "barycenter", image, image)).contains("a mean cost of 0 ", "data:image/png");
        assertThat(Ran.of("barycenter", image, Manual.ROOT.resolve("examples/hills.png"))
                        .err())
                .contains("images must all be 2 by 3");
    }

    @Test
    void aNarrowRangeOfLargeValuesGetsShortLabels() throws IOException {
        Path far = file("far.csv", "east,north\n5000000.1,1\n5000000.4,2\n");
        assertThat(report(0, "solve", far, far)).contains("east, from 5000000.1");
    }
}
