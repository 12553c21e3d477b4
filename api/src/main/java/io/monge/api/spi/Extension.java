package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A part that users can ask for as {@code name:parameter=value,...}. Parsing, validation, listings and error messages
 * all follow from this declaration.
 *
 * @param <T> the kind of part
 */
public final class Extension<T> {
    private final String name;
    private final String description;
    private final List<Parameter<?>> parameters;
    private final Function<Arguments, ? extends T> factory;

    private Extension(
            String name, String description, List<Parameter<?>> parameters, Function<Arguments, ? extends T> factory) {
        if (!name.matches("[a-z][a-z0-9-]*")) {
            throw new InvalidInputException(
                    "'" + name + "' cannot be a name; use lower-case letters, digits and hyphens");
        }
        this.name = name;
        this.description = description;
        this.parameters = parameters;
        this.factory = factory;
    }

    /** A part that the factory makes from the values of its parameters. */
    public static <T> Extension<T> of(
            String name, String description, Function<Arguments, ? extends T> factory, Parameter<?>... parameters) {
        return new Extension<>(name, description, List.of(parameters), factory);
    }

    /** A solver without parameters, under its own name. */
    public static Extension<Solver<?, ?>> of(Solver<?, ?> solver, String description) {
        return of(solver.name(), description, arguments -> solver);
    }

    /** The name that users type. */
    public String name() {
        return name;
    }

    /** One line on what it is. */
    public String description() {
        return description;
    }

    /** The declared parameters. */
    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /**
     * Makes the part from its parameters' values as typed.
     *
     * @throws InvalidInputException for a parameter that is unknown, malformed, out of range or missing
     */
    public T create(Map<String, String> values, Resources resources) {
        Arguments.requireKnown(name + " parameter", parameters, values);
        try {
            return factory.apply(new Arguments(Map.copyOf(values), resources));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        }
    }
}
