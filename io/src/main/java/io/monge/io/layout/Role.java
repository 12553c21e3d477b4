package io.monge.io.layout;

/** What a column is. Only numbers are values, unless the user asks for others by name. */
public enum Role {
    /** Measurements. */
    NUMBER("numbers"),
    /** What each row is called. */
    LABEL("labels"),
    /** Whole numbers that name or count the rows, and measure nothing. */
    IDENTIFIER("identifiers"),
    /** Words: categories, other names, or remarks. */
    CATEGORY("text"),
    /** Dates or times. */
    DATE("dates"),
    /** The sums of other columns. */
    TOTAL("totals"),
    /** Nothing, such as a margin or a spacer. */
    EMPTY("empty cells");

    private final String content;

    Role(String content) {
        this.content = content;
    }

    /** What a message calls such a column's content. */
    public String content() {
        return content;
    }
}
