package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a heap of its own, every kind of problem ends in an answer or a refusal, and never runs out of memory. */
@Tag("slow")
class SmallHeapTest {
    @Test
    void everyKindIsAnsweredOrRefused(@TempDir Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseG1GC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        "2",
                        "2")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.waitFor(10, TimeUnit.MINUTES);
        } finally {
            process.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(log);
        assertThat(lines.subList(Math.max(0, lines.size() - 20), lines.size())).endsWith("done");
        for (Kind kind : Kind.values()) {
            assertThat(lines)
                    .as("%s must not be refused at every size", kind)
                    .anyMatch(line -> line.startsWith(kind + " ") && line.contains("answered"));
        }
    }
}
