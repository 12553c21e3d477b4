package io.monge.cli.run;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.cli.read.ReadOptions;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
final class FileOptions {
    @Option(
            names = "--label-column",
            paramLabel = "NAME",
            description = "The column that labels the rows (default: the first of text).")
    @Nullable
    String labelColumn;

    @Option(
            names = "--delimiter",
            paramLabel = "D",
            description = "comma, semicolon, tab, space or a character (default: detected).")
    @Nullable
    String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma (default: detected).")
    @Nullable
    String decimal;

    @Option(
            names = "--header",
            negatable = true,
            description = "Whether the first row names the columns (default: detected).")
    @Nullable
    Boolean header;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text files' encoding (default: detected).")
    @Nullable
    Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet to read in a workbook with several.")
    @Nullable
    String sheet;

    ReadOptions toReadOptions() {
        Character separator = character(
                "--delimiter",
                delimiter,
                Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' '));
        Character mark = character("--decimal", decimal, Map.of("point", '.', "comma", ','));
        if (mark != null && mark != '.' && mark != ',') {
            throw new InvalidInputException("--decimal cannot be '" + decimal + "'; give point or comma");
        } else if (separator != null && "\"#\r\n".indexOf(separator) >= 0) {
            throw new InvalidInputException(
                    "--delimiter cannot be a quote, # or a line end; give comma, semicolon, tab or space");
        }
        return new ReadOptions(separator, mark, header, encoding, sheet, labelColumn);
    }

    private static @Nullable Character character(String option, @Nullable String text, Map<String, Character> words) {
        if (text == null) {
            return null;
        } else if (text.length() == 1) {
            return text.charAt(0);
        } else if (!words.containsKey(text)) {
            throw Messages.unknown(option, text, new TreeSet<>(words.keySet()));
        }
        return words.get(text);
    }
}
