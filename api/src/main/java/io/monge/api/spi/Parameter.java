package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one parameter: its name, type, range, default and description. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private static final String FLAG = "true or false";

    private final String name;
    private final String type;
    private final String description;
    private final BiFunction<String, Resources, T> parser;
    private final @Nullable String defaultValue;

    private Parameter(
            String name,
            String type,
            String description,
            BiFunction<String, Resources, T> parser,
            @Nullable String defaultValue) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.parser = parser;
        this.defaultValue = defaultValue;
    }

    /**
     * A parameter of any type.
     *
     * @param type what a value looks like, to complete "give ..."
     * @param parser throws {@link IllegalArgumentException} for text that it cannot take
     */
    public static <T> Parameter<T> of(
            String name, String type, String description, BiFunction<String, Resources, T> parser) {
        return new Parameter<>(name, type, description, parser, null);
    }

    /** A number, which may be {@code inf}. */
    public static Parameter<Double> number(String name, String description) {
        return of(name, "a number", description, (text, resources) -> parseNumber(text));
    }

    /** A whole number. */
    public static Parameter<Integer> integer(String name, String description) {
        return of(name, "a whole number", description, (text, resources) -> Integer.valueOf(text));
    }

    /** {@code true} or {@code false}. */
    public static Parameter<Boolean> flag(String name, String description) {
        return of(name, FLAG, description, (text, resources) -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        });
    }

    /** A matrix, named as the host's {@link Resources} know it. */
    public static Parameter<Matrix> matrix(String name, String description) {
        return of(name, "a matrix file", description, (text, resources) -> resources.matrix(text));
    }

    /** This parameter limited to a range, which is described as in {@code within("above 0", x -> x > 0)}. */
    public Parameter<T> within(String range, Predicate<? super T> test) {
        BiFunction<String, Resources, T> checked = (text, resources) -> {
            T value = parser.apply(text, resources);
            if (!test.test(value)) {
                throw new IllegalArgumentException(text);
            }
            return value;
        };
        return new Parameter<>(name, type + " " + range, description, checked, defaultValue);
    }

    /** This parameter with a default, written as a user would type it. */
    public Parameter<T> withDefault(String value) {
        return new Parameter<>(name, type, description, parser, value);
    }

    /** The name that users type. */
    public String name() {
        return name;
    }

    /** The type and range, in words. */
    public String type() {
        return type;
    }

    /** What it means. */
    public String description() {
        return description;
    }

    /** Whether it is {@code true} or {@code false}, so that a host can offer it as a switch. */
    public boolean isFlag() {
        return type.equals(FLAG);
    }

    /** The default, as a user would type it. */
    public Optional<String> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    T parse(String text, Resources resources) {
        try {
            return parser.apply(text, resources);
        } catch (InvalidInputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("'" + name + "' cannot be '" + text + "'; give " + type, e);
        }
    }

    private static double parseNumber(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> new BigDecimal(text).doubleValue();
        };
    }
}
