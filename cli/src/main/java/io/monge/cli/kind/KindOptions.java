package io.monge.cli.kind;

import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.cli.problem.ColumnOptions;
import io.monge.cli.run.Session;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The options that follow from a kind's inputs, parameters and outputs, and what the user gave for each name. */
final class KindOptions {
    final ColumnOptions columns = new ColumnOptions();
    private final Map<String, ArgSpec> byName = new HashMap<>();

    /** The options that turn off the flags which are on by default. */
    private final Map<String, OptionSpec> opposites = new HashMap<>();

    /** Text that the parser's help shows as it is, without taking it for a format or a variable. */
    static String literal(String text) {
        return text.replace("%", "%%").replace("${", "$ {");
    }

    /** The formats that an output can have. */
    static String[] extensions(Output output) {
        return switch (output.form()) {
            case TABLE -> Session.recordsOr();
            case MATRIX, PLAN -> Session.recordsOr(".npy");
            case PICTURE -> new String[] {".png"};
        };
    }

    static boolean isPoints(Input input) {
        return input.role() == Input.Role.POINTS
                || input.role() == Input.Role.POINT_SETS
                || input.role() == Input.Role.SEPARATE_POINTS;
    }

    void declare(ProblemKind<?, ?> kind, CommandSpec spec) {
        kind.inputs().forEach(input -> declare(input, spec));
        if (kind.inputs().stream().anyMatch(KindOptions::isPoints)) {
            spec.addMixin("columns", CommandSpec.forAnnotatedObject(columns));
        }
        for (Parameter<?> parameter : kind.parameters()) {
            OptionSpec.Builder option = OptionSpec.builder("--" + parameter.name());
            String usual = parameter
                    .defaultValue()
                    .filter(value -> !parameter.isFlag() || value.equals("true"))
                    .orElse("");
            if (parameter.isFlag()) {
                option.type(Boolean.class).arity("0");
            } else {
                option.type(String.class).paramLabel(capitals(parameter.name()));
            }
            add(
                    parameter.name(),
                    option.description(sentence(parameter.description(), usual)).build(),
                    spec);
            if (parameter.isFlag() && !usual.isEmpty()) {
                OptionSpec.Builder off = OptionSpec.builder("--no-" + parameter.name())
                        .type(Boolean.class)
                        .arity("0");
                OptionSpec opposite =
                        off.description("Turns --" + parameter.name() + " off.").build();
                opposites.put(parameter.name(), opposite);
                spec.add(opposite);
            }
        }
        for (Output output : kind.outputs()) {
            String formats = output.form() == Output.Form.PLAN
                    ? ": .npy for the matrix, .csv or .parquet for its non-zero entries"
                    : ", as " + String.join(" or ", extensions(output));
            OptionSpec.Builder option =
                    OptionSpec.builder("--" + output.name()).type(Path.class).paramLabel("FILE");
            add(
                    output.name(),
                    option.description(sentence(output.description() + formats, ""))
                            .build(),
                    spec);
        }
    }

    private void declare(Input input, CommandSpec spec) {
        boolean several = input.role() == Input.Role.POINT_SETS || input.role() == Input.Role.CONSTRAINTS;
        Class<?> type = several ? List.class : String.class;
        String description = sentence(input.description(), input.defaultValue());
        if (input.isPositional()) {
            int place = spec.positionalParameters().size();
            PositionalParamSpec.Builder positional = PositionalParamSpec.builder()
                    .index(place + (several ? "..*" : ""))
                    .arity((input.isRequired() ? "1" : "0") + (several ? "..*" : "..1"))
                    .required(input.isRequired());
            add(
                    input.name(),
                    positional
                            .type(type)
                            .paramLabel(capitals(input.name()))
                            .description(description)
                            .build(),
                    spec);
        } else {
            OptionSpec.Builder option = OptionSpec.builder("--" + input.name())
                    .arity(input.role() == Input.Role.POINT_SETS ? "1..*" : "1")
                    .paramLabel(isFile(input) ? "FILE" : "SPEC")
                    .required(input.isRequired());
            add(input.name(), option.type(type).description(description).build(), spec);
        }
    }

    static boolean isFile(Input input) {
        return input.role() != Input.Role.METRIC
                && input.role() != Input.Role.REGULARIZER
                && input.role() != Input.Role.CONSTRAINTS;
    }

    private void add(String name, ArgSpec argument, CommandSpec spec) {
        byName.put(name, argument);
        spec.add(argument);
    }

    private static String capitals(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Parameters are described in lower case and without a full stop, for lists. */
    private static String sentence(String description, String usual) {
        String text = description.replaceFirst("[.]$", "") + (usual.isEmpty() ? "" : " (default: " + usual + ")") + ".";
        return literal(capitals(text.substring(0, 1)) + text.substring(1));
    }

    /** What was typed for a name; nothing if it was left out. */
    List<String> values(String name) {
        OptionSpec opposite = opposites.get(name);
        if (opposite != null && opposite.getValue() != null) {
            return List.of("false");
        }
        Object value = argument(name).getValue();
        return value == null
                ? List.of()
                : value instanceof List<?> list
                        ? list.stream().map(String::valueOf).toList()
                        : List.of(value.toString());
    }

    @Nullable
    Path path(Output output) {
        return argument(output.name()).getValue();
    }

    String spelling(String name) {
        return argument(name).isOption() ? "--" + name : capitals(name);
    }

    private ArgSpec argument(String name) {
        ArgSpec argument = byName.get(name);
        if (argument == null) {
            throw new IllegalStateException("the kind of problem uses '" + name + "' without declaring it");
        }
        return argument;
    }
}
