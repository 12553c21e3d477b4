package io.monge.io.options;

import io.monge.api.InvalidInputException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a user has said about some files. Whatever is not set is detected. Immutable. */
public final class ReadOptions {
    private @Nullable Character delimiter;
    private @Nullable Character decimalMark;
    private @Nullable Boolean header;
    private @Nullable Charset encoding;
    private @Nullable String part;
    private @Nullable String labelColumn;
    private boolean dropsIncompleteRows;
    private boolean keepsTotals;
    private @Nullable Function<Setting, String> spelling;

    private ReadOptions() {}

    /** Everything is detected, and a missing value is refused. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /** Sets the character between the fields of a text file. A space stands for any run of blanks. */
    public ReadOptions withDelimiter(char separator) {
        if ("\"#\r\n".indexOf(separator) >= 0) {
            throw new InvalidInputException(spell(Setting.DELIMITER)
                    + " cannot be a quote, # or a line end; give comma, semicolon, tab or space");
        }
        ReadOptions copy = copy();
        copy.delimiter = separator;
        return copy;
    }

    /** Sets the decimal mark: a point or a comma. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException(spell(Setting.DECIMAL) + " cannot be '" + mark + "'; give point or comma");
        }
        ReadOptions copy = copy();
        copy.decimalMark = mark;
        return copy;
    }

    /** Says whether a table has a row that names its columns. */
    public ReadOptions withHeader(boolean present) {
        ReadOptions copy = copy();
        copy.header = present;
        return copy;
    }

    /** Sets the character set of text files that have no byte-order mark. */
    public ReadOptions withEncoding(Charset charset) {
        ReadOptions copy = copy();
        copy.encoding = charset;
        return copy;
    }

    /** Chooses among a workbook's sheets or an archive's arrays. A path such as {@code book.xlsx#Sheet} does so for one file. */
    public ReadOptions withPart(String name) {
        ReadOptions copy = copy();
        copy.part = name;
        return copy;
    }

    /** Makes a column the rows' labels, by its name or its position from 1, even if its cells look like numbers. */
    public ReadOptions withLabelColumn(String name) {
        ReadOptions copy = copy();
        copy.labelColumn = name;
        return copy;
    }

    /** Leaves out the rows that lack a value which is needed, with a note of how many, where they would be refused. */
    public ReadOptions droppingIncompleteRows() {
        ReadOptions copy = copy();
        copy.dropsIncompleteRows = true;
        return copy;
    }

    /** Reads rows and columns as data even if they are called totals and add up. */
    public ReadOptions keepingTotals() {
        ReadOptions copy = copy();
        copy.keepsTotals = true;
        return copy;
    }

    /** Has messages name each setting as the host's users know it, in place of the Java call. */
    public ReadOptions spelledBy(Function<Setting, String> names) {
        ReadOptions copy = copy();
        copy.spelling = names;
        return copy;
    }

    /** The delimiter, if it was set. */
    public Optional<Character> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    /** The decimal mark, if it was set. */
    public Optional<Character> decimalMark() {
        return Optional.ofNullable(decimalMark);
    }

    /** Whether there is a header, if that was said. */
    public Optional<Boolean> header() {
        return Optional.ofNullable(header);
    }

    /** The character set, if it was set. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** The sheet or array, if one was chosen. */
    public Optional<String> part() {
        return Optional.ofNullable(part);
    }

    /** The label column, if one was named. */
    public Optional<String> labelColumn() {
        return Optional.ofNullable(labelColumn);
    }

    /** Whether rows with missing values are left out. */
    public boolean dropsIncompleteRows() {
        return dropsIncompleteRows;
    }

    /** Whether totals are read as data. */
    public boolean keepsTotals() {
        return keepsTotals;
    }

    /** What a message calls a setting. */
    public String spell(Setting setting) {
        return spelling == null ? setting.inJava() : spelling.apply(setting);
    }

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.header = header;
        copy.encoding = encoding;
        copy.part = part;
        copy.labelColumn = labelColumn;
        copy.dropsIncompleteRows = dropsIncompleteRows;
        copy.keepsTotals = keepsTotals;
        copy.spelling = spelling;
        return copy;
    }
}
