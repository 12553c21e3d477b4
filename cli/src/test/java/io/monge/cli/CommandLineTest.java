package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.io.DataFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    @TempDir
    Path work;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(work.resolve(name), content);
    }

    private Path cloud(String name, int size) throws IOException {
        Random random = new Random(name.hashCode());
        return file(
                name,
                IntStream.range(0, size)
                        .mapToObj(k -> random.nextDouble() + "," + random.nextDouble() + "\n")
                        .collect(Collectors.joining()));
    }

    @Test
    void columnsAreMatchedByNameAndWeightsByLabel() throws IOException {
        Path source = file("a.csv", "site,x,y\np,0,0\nq,10,1\n");
        Ran ran = Ran.withInput(
                "Y;Site;X\n0;r;1\n3;s;10\n",
                "solve",
                source,
                "-",
                "--json",
                "--source-weights",
                file("wa.csv", "site,w\nq,3\np,1\n"),
                "--target-weights",
                file("wb.csv", "site,w\nr,1\ns,3\n"));
        assertThat(ran.number("cost")).isCloseTo(1 * 1 + 3 * 4, within(1e-12));
    }

    @Test
    void mixedUnitsAreWarnedOfAndOutputsComeBackInTheFilesOwnUnits() throws IOException {
        Path source = file("a.csv", "rpm,bar\n1000,1.0\n3000,1.0\n1000,1.2\n3000,1.2\n");
        Path target = file("b.csv", "rpm,bar\n1000,1.4\n3000,1.4\n1000,1.6\n3000,NA\n3000,1.6\n");
        assertThat(Ran.of("solve", source, target).err()).contains("line 5", "--drop-missing");
        assertThat(Ran.of("solve", source, target, "--drop-missing").err())
                .contains("left out 1 of 5 rows", "column rpm", "--standardize");
        Ran ran = Ran.of(
                "solve", source, target, "--drop-missing", "--standardize", "--json", "--map", work.resolve("map.csv"));
        assertThat(ran.number("cost")).isCloseTo(4 * 4, within(1e-9));
        assertThat(ran.out()).contains("\"warnings\":[]");
        assertThat(DataFiles.create()
                        .read(work.resolve("map.csv"))
                        .matrix()
                        .values()
                        .get(3, 2))
                .isCloseTo(1.6, within(1e-12));
    }

    @Test
    void resultsDoNotDependOnTheLocale() throws IOException {
        Object[] line = {
            "outliers", cloud("a.csv", 30), cloud("b.csv", 9), "--method", "nearest", "--out", work.resolve("out.csv")
        };
        String expected = Ran.of(line).out().replaceAll("seconds.*", "") + Files.readString(work.resolve("out.csv"));
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Ran.of(line).out().replaceAll("seconds.*", "") + Files.readString(work.resolve("out.csv")))
                        .isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aRefusalOrAnInfeasibleProblemLeavesEveryFileAsItWas() throws IOException {
        Path points = file("a.csv", "0,0\n1,1\n");
        Path old = file("old.csv", "kept");
        assertThat(Ran.of("solve", points, points, "--plan", work.resolve(".").resolve("a.csv"))
                        .err())
                .contains("one of the inputs");
        assertThat(Ran.of("solve", points, points, "--plan", old, "--report", work.resolve("none/x.html"))
                        .err())
                .contains("folder does not exist");
        assertThat(Ran.of("solve", points, points, "--plan", old, "--constraint", "capacity:max=0.1")
                        .code())
                .isEqualTo(3);
        assertThat(points).hasContent("0,0\n1,1\n");
        assertThat(old).hasContent("kept");
        assertThat(work.toFile().list()).containsExactlyInAnyOrder("a.csv", "old.csv");
    }

    @Test
    void labelsStayText() throws IOException {
        Path points =
                file("a.csv", "name,<i>x</i>,y\n=1+1,0,0\n<script>alert(1)</script>,1,1\n\"' \"\" onload=\",5,1\n");
        for (String command : List.of("solve", "explain", "outliers", "barycenter", "distances")) {
            assertThat(Ran.of(command, points, points, "--report", work.resolve("r.html"))
                            .code())
                    .isZero();
            assertThat(Files.readString(work.resolve("r.html")))
                    .contains("<svg")
                    .doesNotContain("<script", "<i>", "\" onload", "NaN");
        }
        Ran.of("solve", points, points, "--plan", work.resolve("p.csv"));
        assertThat(Files.readString(work.resolve("p.csv"))).contains("\n'=1+1,'=1+1,");
    }

    @Test
    void aLargeProblemsReportIsSmallAndFetchesNothing() throws IOException {
        Path page = work.resolve("r.html");
        assertThat(Ran.of("solve", cloud("a.csv", 2500), cloud("b.csv", 2500), "--epsilon", 0.05, "--report", page)
                        .code())
                .isZero();
        assertThat(Files.size(page)).isLessThan(1_000_000);
        assertThat(Files.readString(page))
                .contains("Flows", "Convergence")
                .doesNotContainPattern("(href|src)=\"(?!data:)");
    }

    @Test
    void misspeltNamesGetASuggestion() throws IOException {
        Path points = file("a.csv", "0,0\n1,1\n");
        assertThat(Ran.of("sovle").err()).contains("'solve'");
        assertThat(Ran.of("solve", points, points, "--epsilom", 1).err()).contains("'--epsilon'");
        assertThat(Ran.of("solve", points, points, "--constraint", "capcity:max=1")
                        .err())
                .contains("'capacity'");
        assertThat(Ran.of("solve", points, points, "--constraint", "capacity:maxx=1")
                        .err())
                .contains("'max'");
    }

    @Test
    void anInterruptWritesTheBestPlanSoFar() throws Exception {
        Path plan = work.resolve("plan.npy");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        cloud("a.csv", 200).toString(),
                        cloud("b.csv", 200).toString(),
                        "--verbose",
                        "--epsilon",
                        "1e-5",
                        "--solver",
                        "alternating-scaling:accelerated=false",
                        "--time-limit",
                        "60",
                        "--plan",
                        plan.toString())
                .redirectErrorStream(true)
                .start();
        try (java.io.BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(output.lines().anyMatch(line -> line.contains("iteration 3,")))
                    .isTrue();
            process.toHandle().destroy();
            assertThat(output.lines().collect(Collectors.joining("\n"))).contains("status: stopped", "cancel");
        }
        assertThat(process.waitFor()).isEqualTo(4);
        assertThat(Files.size(plan)).isGreaterThan(8 * 200 * 200);
    }
}
