package io.monge.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code monge completion}. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh. Load it with: source <(monge completion)",
        footer = "%nExample:%n  monge completion")
final class CompletionCommand implements Task {
    @Override
    public int run(Console console) {
        console.out().print(AutoComplete.bash("monge", Main.parser("")));
        return Main.SOLVED;
    }
}
