package io.monge.api.spi;

/**
 * Something that a kind of problem reads, declared by its role. The host chooses how it is named and in which formats it
 * may come, and {@link Request} hands it over. An input is required, and named by an option, unless it says otherwise.
 * Immutable.
 */
public final class Input {
    private final Role role;
    private final String name;
    private final String description;
    private final boolean required;
    private final boolean positional;
    private final String defaultValue;

    private Input(
            Role role, String name, String description, boolean required, boolean positional, String defaultValue) {
        this.role = role;
        this.name = name;
        this.description = description;
        this.required = required;
        this.positional = positional;
        this.defaultValue = defaultValue;
    }

    private static Input ofFile(Role role, String name, String description) {
        return new Input(role, name, description, true, false, "");
    }

    /** A table of points, one a row. The columns of all such inputs of a kind are matched, so they lie in one space. */
    public static Input points(String name, String description) {
        return ofFile(Role.POINTS, name, description);
    }

    /** Any number of tables of points, in that same space. As a positional input it comes last. */
    public static Input pointSets(String name, String description) {
        return ofFile(Role.POINT_SETS, name, description);
    }

    /** A table of points whose columns have nothing to do with the other inputs'. */
    public static Input separatePoints(String name, String description) {
        return ofFile(Role.SEPARATE_POINTS, name, description);
    }

    /** A matrix. */
    public static Input matrix(String name, String description) {
        return ofFile(Role.MATRIX, name, description);
    }

    /** One number for each line of another input: weights, or values of any sign. */
    public static Input weights(String name, String description) {
        return ofFile(Role.WEIGHTS, name, description);
    }

    /** A table whose columns may hold text, and whose cells may be missing. */
    public static Input table(String name, String description) {
        return ofFile(Role.TABLE, name, description);
    }

    /** Texts: the lines of a plain file, or the last column of a table. It needs API revision 4. */
    public static Input texts(String name, String description) {
        return ofFile(Role.TEXTS, name, description);
    }

    /** A picture. */
    public static Input picture(String name, String description) {
        return ofFile(Role.PICTURE, name, description);
    }

    /** Any metric that the engine knows, with a default such as {@code sqeuclidean}. */
    public static Input metric(String name, String description, String defaultValue) {
        return new Input(Role.METRIC, name, description, false, false, defaultValue);
    }

    /** Any regularizer that the engine knows, with a default such as {@code entropy}. */
    public static Input regularizer(String name, String description, String defaultValue) {
        return new Input(Role.REGULARIZER, name, description, false, false, defaultValue);
    }

    /** Any number of the constraints that the engine knows. */
    public static Input constraints(String name, String description) {
        return new Input(Role.CONSTRAINTS, name, description, false, false, "");
    }

    /** This input, which may be left out. */
    public Input optional() {
        return new Input(role, name, description, false, positional, defaultValue);
    }

    /** This input, given by its place after the command, in the order of the declarations. */
    public Input positional() {
        return new Input(role, name, description, required, true, defaultValue);
    }

    /** What it is. */
    public Role role() {
        return role;
    }

    /** The name that users see. */
    public String name() {
        return name;
    }

    /** One sentence on what it is for. */
    public String description() {
        return description;
    }

    /** Whether it must be given. */
    public boolean isRequired() {
        return required;
    }

    /** Whether it is given by its place. */
    public boolean isPositional() {
        return positional;
    }

    /** The metric or regularizer to use if none is given; empty for the other roles. */
    public String defaultValue() {
        return defaultValue;
    }

    /** What an input is, as its factory describes. Later releases may add roles. */
    public enum Role {
        /** See {@link Input#points}. */
        POINTS,
        /** See {@link Input#pointSets}. */
        POINT_SETS,
        /** See {@link Input#separatePoints}. */
        SEPARATE_POINTS,
        /** See {@link Input#matrix}. */
        MATRIX,
        /** See {@link Input#weights}. */
        WEIGHTS,
        /** See {@link Input#table}. */
        TABLE,
        /** See {@link Input#picture}. */
        PICTURE,
        /** See {@link Input#metric}. */
        METRIC,
        /** See {@link Input#regularizer}. */
        REGULARIZER,
        /** See {@link Input#constraints}. */
        CONSTRAINTS,
        /** See {@link Input#texts}. */
        TEXTS
    }
}
