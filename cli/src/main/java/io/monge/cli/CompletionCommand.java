package io.monge.cli;

import io.monge.cli.run.Console;
import io.monge.cli.run.ExitCode;
import io.monge.cli.run.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code monge completion}. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh. Load it with: eval \"$(monge completion)\"",
        footer = "%nExample:%n  monge completion")
final class CompletionCommand implements Task {
    @Option(
            names = "--plugin-dir",
            paramLabel = "DIR",
            description = "Also complete the commands of the plugins in DIR.")
    List<Path> pluginFolders = new ArrayList<>();

    @Override
    public int run(Console console) {
        console.out()
                .print(AutoComplete.bash("monge", Commands.of("", pluginFolders).parser()));
        return ExitCode.SOLVED;
    }
}
