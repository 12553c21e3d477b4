package io.monge.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The samples in the manual's pages. */
public final class Manual {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Manual() {}

    public static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("examples/README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** Each fenced block of a language, with the {@code text} block that follows it, or nothing. */
    public static List<Map.Entry<String, String>> samples(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```\n(?:\\s*```text\n(.*?)```)?")
                .matcher(Files.readString(page))
                .results()
                .map(match -> Map.entry(match.group(1), Objects.toString(match.group(2), "")))
                .toList();
    }

    /** Runs a page's Java samples in order, as one method after the given statements, and returns what they print. */
    public static String runJava(Path page, Path folder, List<String> packages, String setUp) throws Exception {
        Pattern imports = Pattern.compile("(?m)^import .*;$");
        String source =
                packages.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining())
                        + imports.matcher(Files.readString(page))
                                .results()
                                .map(line -> line.group() + "\n")
                                .collect(Collectors.joining())
                        + "public class Sample { public static void run() throws Exception {\n" + setUp
                        + samples(page, "java").stream()
                                .map(sample -> "{\n"
                                        + imports.matcher(sample.getKey())
                                                .replaceAll("")
                                                .replace("\"examples/", "\"../examples/")
                                        + "}\n")
                                .collect(Collectors.joining())
                        + "}}";
        Sources.compile(folder, Map.of("Sample", source));
        java.io.PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Manual.class.getClassLoader())) {
            System.setOut(new java.io.PrintStream(printed, true, StandardCharsets.UTF_8));
            ClassLoader previous = Thread.currentThread().getContextClassLoader();
            Thread.currentThread().setContextClassLoader(loader);
            try {
                loader.loadClass("Sample").getMethod("run").invoke(null);
            } finally {
                Thread.currentThread().setContextClassLoader(previous);
            }
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }

    /** The pieces of a shown output, where "..." stands for anything. */
    public static List<String> pieces(String shown) {
        return Arrays.stream(shown.split("\n|\\.\\.\\.", -1))
                .map(String::strip)
                .filter(piece -> !piece.isEmpty())
                .toList();
    }
}
