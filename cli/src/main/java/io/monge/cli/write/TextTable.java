package io.monge.cli.write;

import io.monge.api.Messages;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A table's first rows as text, for a terminal or a page. */
public final class TextTable {
    /** How many rows are shown. */
    public static final int ROWS = 15;

    private static final int WIDEST = 32;

    private TextTable() {}

    /** The cells of the first rows. A number has four digits, or all those of its whole part. */
    public static List<List<String>> cells(List<? extends List<?>> rows) {
        return rows.stream()
                .limit(ROWS)
                .map(row -> row.stream()
                        .map(cell -> cell instanceof Double number
                                ? Messages.number(number, digits(number))
                                : Objects.toString(cell, ""))
                        .toList())
                .toList();
    }

    private static int digits(double number) {
        return Math.abs(number) >= 1e4 && Math.abs(number) < 1e12 ? (int) Math.log10(Math.abs(number)) + 1 : 4;
    }

    /** Lines with the columns aligned: numbers to the right, and text to the left. */
    static List<String> lines(List<String> header, List<? extends List<?>> rows) {
        List<List<String>> shown =
                Stream.concat(Stream.of(header), cells(rows).stream()).toList();
        List<StringBuilder> lines =
                shown.stream().map(row -> new StringBuilder()).toList();
        for (int c = 0; c < header.size(); c++) {
            int column = c;
            boolean numbers = !rows.isEmpty() && rows.get(0).get(c) instanceof Number;
            int width = Math.min(
                    WIDEST,
                    shown.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElse(0));
            for (int r = 0; r < shown.size(); r++) {
                String cell = shown.get(r).get(c);
                String padding = " ".repeat(Math.max(0, width - cell.length()));
                lines.get(r).append("  ").append(numbers ? padding + cell : cell + padding);
            }
        }
        return Stream.concat(
                        lines.stream().map(line -> line.toString().stripTrailing()),
                        rows.size() > ROWS ? Stream.of("  and " + (rows.size() - ROWS) + " more rows") : Stream.empty())
                .toList();
    }
}
