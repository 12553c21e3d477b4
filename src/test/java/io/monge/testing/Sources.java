package io.monge.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles Java source at test time, against the tests' class path. */
public final class Sources {
    private Sources() {}

    /** Compiles classes, given by simple name, into a folder that is also on the class path. */
    public static void compile(Path folder, Map<String, String> classes) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                "-cp",
                folder + java.io.File.pathSeparator + System.getProperty("java.class.path")));
        for (Map.Entry<String, String> source : classes.entrySet()) {
            arguments.add(Files.writeString(
                            Files.createDirectories(folder).resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        java.io.PrintStream out = new java.io.PrintStream(messages, true, StandardCharsets.UTF_8);
        if (java.util.spi.ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new))
                != 0) {
            throw new AssertionError(messages.toString(StandardCharsets.UTF_8));
        }
    }
}
