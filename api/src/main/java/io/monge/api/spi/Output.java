package io.monge.api.spi;

/**
 * A file that a user can ask a kind of problem for. Its form tells the host which formats will do, so that a wrong name
 * is refused before the solve. A {@link Description} fills it. Immutable.
 */
public final class Output {
    private final Form form;
    private final String name;
    private final String description;

    private Output(Form form, String name, String description) {
        this.form = form;
        this.name = name;
        this.description = description;
    }

    /** An output of the given form, described as in "Write the plan", without a full stop or a list of formats. */
    public static Output of(Form form, String name, String description) {
        return new Output(form, name, description);
    }

    /** What it holds. */
    public Form form() {
        return form;
    }

    /** The name that users see. */
    public String name() {
        return name;
    }

    /** What asking for it does. */
    public String description() {
        return description;
    }

    /** What an output holds. Later releases may add forms. */
    public enum Form {
        /** Rows of text and numbers, from {@link Description#table}. */
        TABLE,
        /** Numbers with labels, from {@link Description#matrix} or {@link Description#points}. */
        MATRIX,
        /** Mass between sources and targets, from {@link Description#plan}. */
        PLAN,
        /** An image, from {@link Description#picture}. */
        PICTURE
    }
}
