package io.monge.cli;

import io.monge.cli.command.BarycenterCommand;
import io.monge.cli.command.DistancesCommand;
import io.monge.cli.command.ExplainCommand;
import io.monge.cli.command.PluginsCommand;
import io.monge.cli.command.SolveCommand;
import io.monge.cli.kind.KindCommand;
import io.monge.cli.run.InputFiles;
import io.monge.cli.run.Logging;
import io.monge.cli.run.Task;
import io.monge.core.Catalog;
import io.monge.core.Monge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the parser: of the commands written here, and of those that the plugins declare. */
final class Commands {
    private static final String PLUGIN_FOLDER = "--plugin-dir";

    private static final List<Class<? extends Task>> BUILT_IN = List.of(
            SolveCommand.class,
            DistancesCommand.class,
            ExplainCommand.class,
            BarycenterCommand.class,
            PluginsCommand.class,
            CompletionCommand.class);

    private final CommandLine parser;
    private final List<String> warnings = new ArrayList<>();

    private Commands() {
        CommandSpec root = CommandSpec.create()
                .name("monge")
                .mixinStandardHelpOptions(true)
                .version(version());
        root.addOption(OptionSpec.builder(PLUGIN_FOLDER)
                .paramLabel("DIR")
                .type(List.class)
                .description("Also list the commands of the plugins in DIR.")
                .build());
        root.usageMessage()
                .description("Optimal transport, with a certificate for every answer.")
                .footer(
                        "%nExample:%n  monge solve examples/wine-barolo.csv examples/wine-barbera.csv%n",
                        "Exit codes: 0 solved, 1 a fault of Monge's, 2 bad usage or input, 3 infeasible, 4 stopped.");
        parser = new CommandLine(root);
    }

    /** The named command, or all if there is none of that name. Reading one is much of start-up. */
    static Commands of(String command, List<Path> pluginFolders) {
        Commands commands = new Commands();
        Optional<Class<? extends Task>> builtIn =
                BUILT_IN.stream().filter(type -> nameOf(type).equals(command)).findFirst();
        if (builtIn.isPresent()) {
            commands.add(new CommandLine(builtIn.get()));
        } else {
            commands.addWithPlugins(command, pluginFolders);
        }
        commands.parser
                .registerConverter(Path.class, InputFiles::pathOf)
                .setExpandAtFiles(false)
                // A folder of plugins is often called "plugins", as a command is.
                .setAllowSubcommandsAsOptionParameters(true)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(28);
        return commands;
    }

    CommandLine parser() {
        return parser;
    }

    /** Why a command that a plugin meant to add is not there. */
    List<String> warnings() {
        return warnings;
    }

    /** The arguments, with any plugin folders that come before the command moved behind it. */
    static String[] commandFirst(String[] arguments) {
        int command = 0;
        while (command < arguments.length && arguments[command].split("=", 2)[0].equals(PLUGIN_FOLDER)) {
            command += arguments[command].equals(PLUGIN_FOLDER) ? 2 : 1;
        }
        List<String> moved = new ArrayList<>(List.of(arguments));
        if (command < arguments.length && !arguments[command].startsWith("-")) {
            moved.add(0, moved.remove(command));
        }
        return moved.toArray(String[]::new);
    }

    /** The plugins decide which commands there are, so their folders must be known before parsing. */
    static List<Path> pluginFolders(String[] arguments) {
        List<Path> folders = new ArrayList<>();
        for (int k = 0; k < arguments.length && !arguments[k].equals("--"); k++) {
            if (arguments[k].startsWith(PLUGIN_FOLDER + "=")) {
                folders.add(InputFiles.pathOf(arguments[k].substring(PLUGIN_FOLDER.length() + 1)));
            } else if (arguments[k].equals(PLUGIN_FOLDER) && k + 1 < arguments.length) {
                folders.add(InputFiles.pathOf(arguments[++k]));
            }
        }
        return folders;
    }

    private void addWithPlugins(String command, List<Path> pluginFolders) {
        Logging.silence();
        Monge.Builder builder = Monge.builder().threads(1);
        pluginFolders.forEach(builder::pluginFolder);
        try (Monge monge = builder.build()) {
            List<Catalog.Kind> kinds = monge.catalog().problems();
            warnings.addAll(monge.catalog().warnings());
            kinds.stream()
                    .filter(kind -> kind.declaration().name().equals(command))
                    .forEach(this::add);
            if (parser.getSubcommands().isEmpty()) {
                int solving = BUILT_IN.indexOf(PluginsCommand.class);
                BUILT_IN.subList(0, solving).forEach(type -> add(new CommandLine(type)));
                kinds.stream()
                        .filter(kind -> !kind.declaration().name().equals(command))
                        .forEach(this::add);
                BUILT_IN.subList(solving, BUILT_IN.size()).forEach(type -> add(new CommandLine(type)));
            }
        }
    }

    private void add(Catalog.Kind kind) {
        String name = kind.declaration().name();
        String leftOut = "the command '" + name + "' of " + kind.plugin() + " is left out";
        if (BUILT_IN.stream().map(Commands::nameOf).anyMatch(name::equals)) {
            warnings.add(leftOut + ", since Monge has one of that name; rename it");
            return;
        }
        try {
            add(KindCommand.parser(kind.declaration()));
        } catch (CommandLine.InitializationException e) {
            warnings.add(
                    leftOut + ", since it takes a name that every command has (" + e.getMessage() + "); rename that");
        } catch (RuntimeException | LinkageError e) {
            warnings.add(leftOut + " (" + e + "); repair the plugin");
        }
    }

    private void add(CommandLine command) {
        command.getCommandSpec().mixinStandardHelpOptions(true).version(version());
        command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        parser.addSubcommand(command);
    }

    private static String nameOf(Class<? extends Task> type) {
        return type.getAnnotation(Command.class).name();
    }

    private static String version() {
        return "monge "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
