package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
                                    "gromov",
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

    private Ran run(String line) {
        Ran ran = Ran.of(Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group().replace("\"", ""))
                .map(word -> word.contains("examples/")
                        ? word.replace("examples/", Manual.ROOT.resolve("examples") + "/")
                        : word.matches("[a-z-]+\\.(csv|npy|png|html)") ? work.resolve(word) : word)
                .toArray());
        assertThat(ran.code()).as("%s: %s", line, ran).isIn(0, ran.out().contains("status: infeasible") ? 3 : 0);
        return ran;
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
                            .map(line -> run(line.replaceFirst(" +#.*", "")).out())
                            .collect(Collectors.joining()),
                    sample.getValue());
        }
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        for (Path page : Manual.pages()) {
            Pattern.compile("]\\(([^):#]+)[#)]")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    @Test
    void everyCommandsHelpHasAnExampleThatWorks() {
        for (String command :
                Commands.of("", List.of()).parser().getSubcommands().keySet()) {
            String help = Ran.of(command, "--help").out();
            assertThat(help).contains("Example:");
            String example = help.substring(help.indexOf("monge " + command, help.indexOf("Example:")))
                    .replace("\\\n", " ");
            assertThat(example.strip()).as("the example can be pasted").doesNotContain("\n");
            assertThat(run(example.replaceFirst("(?s)[)>].*", "")).out()).isNotEmpty();
        }
    }
}
