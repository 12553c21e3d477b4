package io.monge.cli.run;

import io.monge.cli.write.Summary;
import io.monge.core.Monge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command with an engine has. */
public final class EngineOptions {
    @Option(names = "--json", description = "Print one JSON object, and nothing else, on standard output.")
    boolean json;

    @Option(
            names = "--plugin-dir",
            paramLabel = "DIR",
            description = "Load each jar, or folder of jars, in DIR as a plugin.")
    List<Path> pluginFolders = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each processor).")
    @Nullable
    Integer threads;

    @Option(names = "--quiet", description = "Print no summary, notes or progress; warnings and --json still appear.")
    boolean quiet;

    @Option(names = "--verbose", description = "Log the choice of solver and each iteration.")
    boolean verbose;

    public Monge start(Console console) {
        Logging.sendTo(console.err(), quiet, verbose);
        Monge.Builder builder = Monge.builder();
        pluginFolders.forEach(builder::pluginFolder);
        return (threads == null ? builder : builder.threads(threads)).build();
    }

    public void print(Summary summary, Console console) {
        if (json) {
            summary.printJson(console.out());
        } else if (!quiet) {
            summary.print(console.out());
        }
    }
}
