package io.monge.cli.read;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One record of a text file or sheet, as text. */
record Cells(long line, List<String> fields) {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "<na>", "?", "-", ".", "#div/0!", "#value!",
            "#num!", "#ref!");

    /** The number of fields up to the last that is not blank. */
    int width() {
        int width = fields.size();
        while (width > 0 && trim(fields.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    /** A field without its padding; empty beyond the last. */
    String get(int column) {
        return column < fields.size() ? trim(fields.get(column)) : "";
    }

    boolean startsWithHash() {
        return get(0).startsWith("#") && !isMissing(get(0));
    }

    static boolean isMissing(String cell) {
        return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Strips blanks, no-break spaces and DOS's end-of-file mark, and quotes that padding hid from the CSV parser. */
    static String trim(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && isBlank(field.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(field.charAt(to - 1))) {
            to--;
        }
        boolean quoted = from > 0 && to - from >= 2 && field.charAt(from) == '"' && field.charAt(to - 1) == '"';
        return quoted ? field.substring(from + 1, to - 1) : field.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    /** A cell as a message shows it: short, and without control characters. */
    static String quote(String cell) {
        return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cc}", "?") + "'";
    }
}
