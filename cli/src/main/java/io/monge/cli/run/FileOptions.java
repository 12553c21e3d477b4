package io.monge.cli.run;

import io.monge.api.Messages;
import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;
import java.nio.charset.Charset;
import java.util.Locale;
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

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read in workbooks with several; book.xlsx#NAME chooses for one file.")
    @Nullable
    String sheet;

    @Option(names = "--drop-missing", description = "Leave out the rows that lack a value (default: refuse them).")
    boolean dropMissing;

    @Option(
            names = "--keep-totals",
            description = "Read rows and columns of totals as data (default: leave out those that add up).")
    boolean keepTotals;

    ReadOptions toReadOptions() {
        Character separator = character(
                "--delimiter",
                delimiter,
                Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' '));
        Character mark = character("--decimal", decimal, Map.of("point", '.', "comma", ','));
        ReadOptions options = ReadOptions.defaults().spelledBy(FileOptions::flag);
        options = separator == null ? options : options.withDelimiter(separator);
        options = mark == null ? options : options.withDecimalMark(mark);
        options = header == null ? options : options.withHeader(header);
        options = encoding == null ? options : options.withEncoding(encoding);
        options = sheet == null ? options : options.withPart(sheet);
        options = labelColumn == null ? options : options.withLabelColumn(labelColumn);
        options = dropMissing ? options.droppingIncompleteRows() : options;
        return keepTotals ? options.keepingTotals() : options;
    }

    private static String flag(Setting setting) {
        return switch (setting) {
            case PART -> "--sheet";
            case HEAP -> "MONGE_OPTS=-Xmx...";
            default -> "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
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
