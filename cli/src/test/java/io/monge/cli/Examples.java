package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.testing.Manual;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The command lines that the manual and the help show. */
final class Examples {
    private Examples() {}

    /** Runs a line that begins with the program's name, with its outputs in the folder. */
    static Ran run(String line, Path work) {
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

    /** The example in a command's help. */
    static String of(String command) {
        String help = Ran.of(command, "--help").out();
        assertThat(help).contains("Example:");
        String example = help.substring(help.indexOf("monge " + command, help.indexOf("Example:")))
                .replace("\\\n", " ")
                .strip();
        assertThat(example).as("the example can be pasted").doesNotContain("\n");
        return example.replaceFirst("[)>].*", "");
    }

    static Set<String> commands() {
        return Commands.of("", List.of()).parser().getSubcommands().keySet();
    }

    static List<String> ofSolvingCommands() {
        return commands().stream()
                .filter(command -> Ran.of(command, "--help").out().contains("--report"))
                .map(Examples::of)
                .toList();
    }
}
