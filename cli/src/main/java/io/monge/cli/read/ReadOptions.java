package io.monge.cli.read;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the text files; null leaves a matter to detection.
 *
 * @param delimiter the field separator, where a space stands for any run of blanks
 * @param decimal the decimal mark
 * @param header whether the first row names the columns
 * @param encoding the character set
 * @param sheet the sheet of a workbook
 * @param labelColumn a column whose cells are labels even if they look like numbers
 */
public record ReadOptions(
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable Boolean header,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable String labelColumn) {
    /** Everything is detected. */
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null, null);
}
