package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.cli.write.Summary;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: it parses the command line, runs one command, and turns what goes wrong into an exit code. */
public final class Main {
    static final int SOLVED = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int STOPPED = 4;

    private static final List<Class<? extends Task>> COMMANDS = List.of(
            SolveCommand.class,
            DistancesCommand.class,
            BridgeCommand.class,
            OutliersCommand.class,
            ExplainCommand.class,
            BarycenterCommand.class,
            PluginsCommand.class,
            CompletionCommand.class);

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
        int code = FAULT;
        try {
            code = run(console, arguments);
        } finally {
            console.interrupts().finish(code);
        }
        System.exit(code);
    }

    /** Runs one command line and returns its exit code. */
    static int run(Console console, String... arguments) {
        CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0])
                .setOut(console.out())
                .setErr(console.err());
        try {
            CommandLine.ParseResult parsed = parser.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return SOLVED;
            } else if (!parsed.hasSubcommand()) {
                parser.usage(console.err());
                return BAD_INPUT;
            }
            int code = ((Task) parsed.subcommand().commandSpec().userObject()).run(console);
            return console.out().checkError()
                    ? refuse(console, "standard output could not be written; check where it goes")
                    : code;
        } catch (ParameterException e) {
            return refuse(console, usageMessage(e));
        } catch (InvalidInputException e) {
            return refuse(console, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return refuse(console, "the input does not fit in Java's heap; raise it, as in MONGE_OPTS=-Xmx16g");
        } catch (RuntimeException | LinkageError e) {
            console.err().println("monge: internal error, in Monge or a plugin; please report it with this trace");
            e.printStackTrace(console.err());
            return FAULT;
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    /** A parser for the named command, or for all if there is none of that name. Reading one is much of start-up. */
    static CommandLine parser(String command) {
        CommandSpec root = CommandSpec.create()
                .name("monge")
                .mixinStandardHelpOptions(true)
                .version(version());
        root.usageMessage()
                .description("Optimal transport, with a certificate for every answer.")
                .footer(
                        "%nExample:%n  monge solve examples/wine-barolo.csv examples/wine-barbera.csv%n",
                        "Exit codes: 0 solved, 1 a fault of Monge's, 2 bad usage or input, 3 infeasible, 4 stopped.");
        CommandLine parser = new CommandLine(root);
        List<Class<? extends Task>> named = COMMANDS.stream()
                .filter(type -> type.getAnnotation(Command.class).name().equals(command))
                .toList();
        for (Class<? extends Task> type : named.isEmpty() ? COMMANDS : named) {
            CommandLine sub = new CommandLine(type);
            sub.getCommandSpec().mixinStandardHelpOptions(true).version(version());
            sub.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            parser.addSubcommand(sub);
        }
        return parser.setExpandAtFiles(false).setUsageHelpWidth(110).setUsageHelpLongOptionsMaxWidth(28);
    }

    private static String version() {
        return "monge "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    private static String usageMessage(ParameterException e) {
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

    private static int refuse(Console console, String message) {
        console.err().println("monge: " + Summary.printable(message));
        return BAD_INPUT;
    }
}
