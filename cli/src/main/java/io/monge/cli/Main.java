package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.cli.run.Console;
import io.monge.cli.run.ExitCode;
import io.monge.cli.run.Interrupts;
import io.monge.cli.run.Logging;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: it parses the command line, runs one command, and turns what goes wrong into an exit code. */
public final class Main {
    private Main() {}

    /** Runs the command line and exits. */
    public static void main(String[] arguments) {
        Logging.prepare();
        // No option is a date, and picocli looks up each converter for one by reflection.
        System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
        // A console that claims to be ASCII is nearly always a UTF-8 one without a locale.
        String encoding = System.getProperty("native.encoding", "UTF-8");
        boolean usable =
                Charset.isSupported(encoding) && !Charset.forName(encoding).equals(StandardCharsets.US_ASCII);
        Charset charset = usable ? Charset.forName(encoding) : StandardCharsets.UTF_8;
        Console console = new Console(
                System.in,
                new PrintWriter(new OutputStreamWriter(System.out, charset)),
                new PrintWriter(new OutputStreamWriter(System.err, charset), true),
                Boolean.getBoolean("monge.terminal"),
                new Interrupts());
        console.interrupts().install();
        int code = ExitCode.FAULT;
        try {
            code = run(console, arguments);
        } finally {
            console.interrupts().finish(code);
        }
        System.exit(code);
    }

    /** Runs one command line and returns its exit code. */
    static int run(Console console, String... arguments) {
        List<String> leftOut = List.of();
        try {
            String[] words = Commands.commandFirst(arguments);
            Commands commands = Commands.of(words.length == 0 ? "" : words[0], Commands.pluginFolders(words));
            leftOut = commands.warnings();
            CommandLine parser = commands.parser().setOut(console.out()).setErr(console.err());
            CommandLine.ParseResult parsed = parser.parseArgs(words);
            if (!parsed.hasSubcommand()) {
                warn(console, leftOut);
            }
            if (CommandLine.printHelpIfRequested(parsed)) {
                return ExitCode.SOLVED;
            } else if (!parsed.hasSubcommand()) {
                parser.usage(console.err());
                return ExitCode.BAD_INPUT;
            }
            int code = ((Task) parsed.subcommand().commandSpec().userObject()).run(console);
            return console.out().checkError()
                    ? refuse(console, "standard output could not be written; check where it goes")
                    : code;
        } catch (ParameterException e) {
            warn(console, leftOut);
            return refuse(console, usageMessage(e));
        } catch (InvalidInputException e) {
            return refuse(console, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return refuse(console, "the input does not fit in Java's heap; raise it, as in MONGE_OPTS=-Xmx16g");
        } catch (RuntimeException | LinkageError e) {
            console.err().println("monge: internal error, in Monge or a plugin; please report it with this trace");
            e.printStackTrace(console.err());
            return ExitCode.FAULT;
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static String usageMessage(ParameterException e) {
        if (e.getCause() instanceof InvalidInputException refusal) {
            return String.valueOf(refusal.getMessage());
        }
        CommandSpec spec = e.getCommandLine().getCommandSpec();
        String help = "; see '" + spec.qualifiedName() + " --help'";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            if (word.startsWith("-") || !spec.subcommands().isEmpty()) {
                List<String> known = word.startsWith("-")
                        ? spec.options().stream()
                                .map(option -> option.longestName())
                                .toList()
                        : List.copyOf(spec.subcommands().keySet());
                String message =
                        String.valueOf(Messages.unknown(word.startsWith("-") ? "option" : "command", word, known)
                                .getMessage());
                return word.startsWith("-")
                        ? message.replaceFirst("[.]? Known: .*", "").replaceFirst("\\?$", "") + help
                        : message;
            }
        }
        return e.getMessage() + help;
    }

    private static void warn(Console console, List<String> warnings) {
        warnings.forEach(warning -> console.err().println("monge: warning: " + Summary.printable(warning)));
    }

    private static int refuse(Console console, String message) {
        console.err().println("monge: " + Summary.printable(message));
        return ExitCode.BAD_INPUT;
    }
}
