package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EverydayJobsTest {
    @Test
    void nearestReadsPlainLinesAndKeepsTheIndicesOfSkippedOnes(@TempDir Path folder) throws IOException {
        Path texts =
                Files.writeString(folder.resolve("texts.txt"), "Nothing known\n\nA band, \"live\"\nThe leader talks\n");
        Ran ran = Ran.of(
                "nearest",
                "--query",
                "President speaks",
                "--documents",
                texts,
                "--vectors",
                "../examples/word-vectors.csv",
                "--json");
        assertThat(ran.code()).isZero();
        assertThat(ran.number("index")).isEqualTo(3);
        assertThat(ran.out()).contains("2 of 4 documents", "A band, ");
    }

    @Test
    void interpolateMovesEachPointHalfOfAShift(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("half.csv");
        Ran.of("interpolate", "../examples/readings-old.csv", "../examples/readings-new.csv", "--out", out);
        assertThat(Files.readAllLines(out).get(1)).matches("low,2(\\.0)?,1(\\.0)?");
    }

    @Test
    void adaptRefusesPointsWithoutClasses() {
        Ran ran = Ran.of("adapt", "../examples/couriers.csv", "../examples/orders.csv");
        assertThat(ran.code()).isEqualTo(2);
        assertThat(ran.err()).contains("no classes");
    }
}
