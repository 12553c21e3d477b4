package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
    private static final List<String> PACKAGES = Stream.concat(
                    Stream.of(
                                    "api",
                                    "api.barycenter",
                                    "api.constraint",
                                    "api.data",
                                    "api.driver",
                                    "api.geometry",
                                    "api.regularizer",
                                    "api.spi",
                                    "api.transport",
                                    "core",
                                    "core.constraint",
                                    "core.guice",
                                    "assign",
                                    "barycenter",
                                    "bridge",
                                    "exact",
                                    "gaussian",
                                    "gromov",
                                    "lowrank",
                                    "io",
                                    "io.options",
                                    "maps",
                                    "nearest",
                                    "order",
                                    "robust",
                                    "sliced",
                                    "sinkhorn")
                            .map(name -> "io.monge." + name),
                    Stream.of("java.nio.file", "java.time", "java.util", "java.util.concurrent", "com.google.inject"))
            .toList();

    @TempDir
    Path work;

    /** The Spark module runs its own page. */
    static Stream<Path> pages() throws IOException {
        return Manual.pages().stream().filter(page -> !page.endsWith("spark.md"));
    }

    private static void assertShown(String actual, String shown) {
        Manual.pieces(shown).forEach(piece -> assertThat(actual).contains(piece));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void samplesRunAndPrintWhatIsShown(Path page) throws Exception {
        String printed = Manual.runJava(page, work, PACKAGES, "");
        Manual.samples(page, "java").forEach(sample -> assertShown(printed, sample.getValue()));
        for (Map.Entry<String, String> sample : Manual.samples(page, "sh")) {
            assertShown(
                    sample.getKey()
                            .replace("\\\n", " ")
                            .lines()
                            .filter(line -> line.startsWith("./monge "))
                            .map(line -> Examples.run(line.replaceFirst(" +#.*", ""), work)
                                    .out())
                            .collect(Collectors.joining()),
                    sample.getValue());
        }
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        for (Path page : Manual.pages()) {
            for (String link : Pattern.compile("]\\(([^):]+)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .map(match -> match.group(1))
                    .toList()) {
                String[] parts = link.split("#", -1);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length > 1) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(heading -> heading.toLowerCase(Locale.ROOT)
                                            .replaceAll("[^a-z0-9 -]", "")
                                            .strip()
                                            .replace(' ', '-')))
                            .as("%s in %s", link, page)
                            .contains(parts[1]);
                }
            }
        }
    }

    @Test
    void everyCommandsHelpHasAnExampleThatWorks() {
        for (String command : Examples.commands()) {
            assertThat(Examples.run(Examples.of(command), work).out()).isNotEmpty();
        }
    }
}
