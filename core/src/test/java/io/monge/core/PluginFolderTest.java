package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.spi.Plugin;
import io.monge.testing.Sources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginFolderTest {
    @TempDir
    Path work;

    private Path folder() throws IOException {
        return Files.createDirectories(work.resolve("plugins"));
    }

    /** A plugin with one metric, whose cost comes from the class Library. */
    private static String plugin(String metric, String more) {
        return """
                import io.monge.api.geometry.*; import io.monge.api.spi.*; import java.util.*;
                public class Front implements Plugin {
                    final double cost = Library.cost();
                    public String name() { return "third"; }
                    public List<Extension<Metric>> metrics() { return List.of(Extension.of("METRIC", "", given -> (Metric) (x, y) -> cost)); }
                """.replace("METRIC", metric) + more + "}";
    }

    private void jar(String name, String plugin, int libraryVersion, String... classes) throws IOException {
        Path built = work.resolve("built").resolve(name);
        Sources.compile(
                built,
                Map.of(
                        "Front",
                        plugin,
                        "Library",
                        "public class Library { public static double cost() { return " + libraryVersion + "; } }"));
        Files.createDirectories(folder().resolve(name).getParent());
        try (java.util.zip.ZipOutputStream out =
                new java.util.zip.ZipOutputStream(Files.newOutputStream(folder().resolve(name)))) {
            for (String type : classes) {
                out.putNextEntry(new java.util.zip.ZipEntry(type + ".class"));
                out.write(Files.readAllBytes(built.resolve(type + ".class")));
                if (type.equals("Front")) {
                    out.putNextEntry(new java.util.zip.ZipEntry("META-INF/services/" + Plugin.class.getName()));
                    out.write("Front".getBytes(StandardCharsets.UTF_8));
                }
            }
        }
    }

    private static double cost(Monge monge, String metric) {
        return monge.catalog().metrics().create(metric).cost(new double[1], new double[1]);
    }

    @Test
    void twoPluginsBringDifferentVersionsOfALibrary() throws IOException {
        jar("one.jar", plugin("one", ""), 1, "Front", "Library");
        jar("two/front.jar", plugin("two", ""), 2, "Front");
        jar("two/library.jar", plugin("two", ""), 2, "Library");
        try (Monge monge = Monge.builder().pluginFolder(folder()).build()) {
            assertThat(monge.catalog().warnings()).isEmpty();
            assertThat(cost(monge, "one")).isEqualTo(1);
            assertThat(cost(monge, "two")).isEqualTo(2);
        }
    }

    @Test
    void eachFaultNamesItsJarAndTheOthersWork() throws IOException {
        Files.writeString(folder().resolve("broken.jar"), "not a zip");
        jar("good.jar", plugin("good", ""), 1, "Front", "Library");
        jar("hollow.jar", plugin("hollow", ""), 1, "Library");
        jar("incomplete.jar", plugin("incomplete", ""), 1, "Front");
        jar(
                "newer.jar",
                plugin("newer", "public int requiredApiRevision() { return API_REVISION + 1; }"),
                1,
                "Front",
                "Library");
        jar("rival.jar", plugin("good", ""), 2, "Front", "Library");
        jar(
                "throwing.jar",
                plugin(
                        "throwing",
                        "public List<Extension<Solver<?, ?>>> solvers() { throw new IllegalStateException(); }"),
                1,
                "Front",
                "Library");
        try (Monge monge = Monge.builder().pluginFolder(folder()).build()) {
            assertThat(monge.catalog().warnings())
                    .satisfiesExactly(
                            warning -> assertThat(warning).contains("broken.jar"),
                            warning -> assertThat(warning).contains("hollow.jar", "META-INF/services"),
                            warning -> assertThat(warning).contains("incomplete.jar", "Library"),
                            warning -> assertThat(warning).contains("newer.jar", "upgrade"),
                            warning -> assertThat(warning).contains("rival.jar", "good.jar"),
                            warning -> assertThat(warning).contains("throwing.jar"));
            assertThat(cost(monge, "good")).isEqualTo(1);
            assertThatThrownBy(() -> cost(monge, "throwing")).isInstanceOf(InvalidInputException.class);
        }
    }
}
