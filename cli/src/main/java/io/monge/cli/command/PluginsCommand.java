package io.monge.cli.command;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.cli.run.Console;
import io.monge.cli.run.EngineOptions;
import io.monge.cli.run.ExitCode;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.core.Catalog;
import io.monge.core.Monge;
import io.monge.core.Registry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code monge plugins}. */
@Command(
        name = "plugins",
        description =
                "List the kinds of problem, solvers, regularizers, constraints and metrics, with their parameters.",
        footer = "%nExample:%n  monge plugins --json")
public final class PluginsCommand implements Task {
    @Mixin
    EngineOptions options;

    @Override
    public int run(Console console) {
        try (Monge monge = options.start(console)) {
            Summary summary = new Summary().add("kernel", "kernel", monge.kernel());
            listProblems(summary, monge.catalog().problems());
            list(summary, "solvers", monge.catalog().solvers());
            list(summary, "regularizers", monge.catalog().regularizers());
            list(summary, "constraints", monge.catalog().constraints());
            list(summary, "metrics", monge.catalog().metrics());
            options.print(summary.field("warnings", monge.catalog().warnings()), console);
            return ExitCode.SOLVED;
        }
    }

    private static void listProblems(Summary summary, List<Catalog.Kind> kinds) {
        List<Object> entries = new ArrayList<>();
        summary.line("", "").line("", "problems (each is a command, with its own --help)");
        for (Catalog.Kind kind : kinds) {
            ProblemKind<?, ?> declared = kind.declaration();
            summary.line(
                    "",
                    String.format(
                            Locale.ROOT, "  %-22s %s [%s]", declared.name(), declared.description(), kind.plugin()));
            entries.add(Summary.object(
                    "name", declared.name(), "description", declared.description(), "plugin", kind.plugin()));
        }
        summary.field("problems", entries);
    }

    private static void list(Summary summary, String kind, Registry<?> registry) {
        List<Object> entries = new ArrayList<>();
        summary.line("", "").line("", kind);
        for (Registry.Entry<?> entry : registry.entries()) {
            Extension<?> extension = entry.extension();
            summary.line(
                    "",
                    String.format(
                            Locale.ROOT, "  %-22s %s [%s]", extension.name(), extension.description(), entry.plugin()));
            List<Object> parameters = new ArrayList<>();
            for (Parameter<?> parameter : extension.parameters()) {
                Map<String, Object> fields = Summary.object(
                        "name", parameter.name(), "type", parameter.type(), "description", parameter.description());
                parameter.defaultValue().ifPresent(value -> fields.put("default", value));
                parameters.add(fields);
                summary.line(
                        "",
                        String.format(
                                Locale.ROOT,
                                "      %-18s %s (%s%s)",
                                parameter.name() + "=",
                                parameter.description(),
                                parameter.type(),
                                parameter
                                        .defaultValue()
                                        .map(value -> "; default " + value)
                                        .orElse("")));
            }
            entries.add(Summary.object(
                    "name",
                    extension.name(),
                    "description",
                    extension.description(),
                    "plugin",
                    entry.plugin(),
                    "parameters",
                    parameters));
        }
        summary.field(kind, entries);
    }
}
