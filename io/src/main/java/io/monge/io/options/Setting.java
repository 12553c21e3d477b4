package io.monge.io.options;

/**
 * Something that a user can set, which a note or a refusal names as the remedy. A host that has its own way to set it
 * says so with {@link ReadOptions#spelledBy}. Later releases may add settings.
 */
public enum Setting {
    /** That the first row names the columns. */
    HEADER("ReadOptions.withHeader(true)"),
    /** That the first row is data. */
    NO_HEADER("ReadOptions.withHeader(false)"),
    /** The character between fields. */
    DELIMITER("ReadOptions.withDelimiter"),
    /** The decimal mark. */
    DECIMAL("ReadOptions.withDecimalMark"),
    /** The character set. */
    ENCODING("ReadOptions.withEncoding"),
    /** The sheet of a workbook, or the array of an archive. */
    PART("ReadOptions.withPart"),
    /** The column that labels the rows. */
    LABEL_COLUMN("ReadOptions.withLabelColumn"),
    /** That rows with missing values are dropped. */
    DROP_MISSING("ReadOptions.droppingIncompleteRows"),
    /** That totals are data. */
    KEEP_TOTALS("ReadOptions.keepingTotals"),
    /** The columns that are coordinates. */
    COLUMNS("PointColumns.named"),
    /** The column that holds the weights. */
    WEIGHT_COLUMN("PointColumns.weightedBy"),
    /** The columns whose categories become coordinates. */
    CATEGORIES("PointColumns.withCategories"),
    /** The size of Java's heap. */
    HEAP("-Xmx");

    private final String inJava;

    Setting(String inJava) {
        this.inJava = inJava;
    }

    String inJava() {
        return inJava;
    }
}
