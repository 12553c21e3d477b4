package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that a user gave for an extension's parameters. */
public final class Arguments {
    private final Map<String, String> values;
    private final Resources resources;

    Arguments(Map<String, String> values, Resources resources) {
        this.values = values;
        this.resources = resources;
    }

    /**
     * For hosts: the values as they were typed, by their parameters' names.
     *
     * @throws InvalidInputException for an unknown name, or a value that its parameter cannot take
     */
    public static Arguments of(List<Parameter<?>> parameters, Map<String, String> values, Resources resources) {
        requireKnown("parameter", parameters, values);
        Arguments arguments = new Arguments(Map.copyOf(values), resources);
        parameters.forEach(arguments::find);
        return arguments;
    }

    static void requireKnown(String what, List<Parameter<?>> parameters, Map<String, String> values) {
        List<String> known = parameters.stream().map(Parameter::name).toList();
        for (String given : values.keySet()) {
            if (!known.contains(given)) {
                throw Messages.unknown(what, given, known);
            }
        }
    }

    /** The value given, or else the default; empty if there is neither. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(values.get(parameter.name()))
                .or(parameter::defaultValue)
                .map(text -> parameter.parse(text, resources));
    }

    /**
     * The value given, or else the default.
     *
     * @throws InvalidInputException if there is neither
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() -> new InvalidInputException("'" + parameter.name() + "' is missing; add "
                        + parameter.name() + "=... (" + parameter.description() + ")"));
    }
}
