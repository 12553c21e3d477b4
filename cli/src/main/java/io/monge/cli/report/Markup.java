package io.monge.cli.report;

import io.monge.cli.write.Summary;
import io.monge.io.OutputFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Builds elements. Everything that is not already {@code Markup} is escaped, so a label can only ever be text. */
public final class Markup {
    private static final int LONGEST_LABEL = 32;
    private static final int KEPT_END = 10;

    private final String source;

    private Markup(String source) {
        this.source = source;
    }

    /**
     * An element.
     *
     * @param opening its name and attributes as a literal, with a {@code ?} for each value
     * @param parts those values, and then its children: markup, lists, text or numbers
     */
    static Markup element(String opening, Object... parts) {
        String[] pieces = opening.split("\\?", -1);
        StringBuilder out = new StringBuilder("<").append(pieces[0]);
        for (int k = 1; k < pieces.length; k++) {
            append(out.append('"'), parts[k - 1]);
            out.append('"').append(pieces[k]);
        }
        out.append('>');
        append(out, Arrays.asList(parts).subList(pieces.length - 1, parts.length));
        return new Markup(
                out.append("</").append(opening.split(" ", 2)[0]).append('>').toString());
    }

    private static void append(StringBuilder out, Object part) {
        if (part instanceof Markup markup) {
            out.append(markup.source);
        } else if (part instanceof List<?> list) {
            list.forEach(item -> append(out, item));
        } else if (part instanceof Double coordinate) {
            out.append(Math.round(coordinate * 100) / 100.0);
        } else {
            for (char c : Summary.printable(part.toString()).toCharArray()) {
                if ("<>&\"'".indexOf(c) >= 0) {
                    out.append("&#").append((int) c).append(';');
                } else {
                    out.append(c);
                }
            }
        }
    }

    /** A drawing of the given size that shrinks with the page. */
    static Markup svg(double width, double height, Object... children) {
        return element(
                "svg xmlns='http://www.w3.org/2000/svg' role='img' font-family='sans-serif' font-size='12' fill='#44505c' width=? viewBox=?",
                width,
                "0 0 " + Math.round(width) + " " + Math.round(height),
                List.of(children));
    }

    /** Text in a drawing; the anchor is start, middle or end. */
    static Markup text(double x, double y, String anchor, String text) {
        return element("text x=? y=? text-anchor=?", x, y, anchor, text);
    }

    /** A label in a drawing. A long one is shortened, and shown whole under the pointer. */
    static Markup label(double x, double y, String anchor, String label) {
        return clipped(label).equals(label)
                ? text(x, y, anchor, label)
                : element("g", element("title", clipped(label, 200)), text(x, y, anchor, clipped(label)));
    }

    /** About how wide a text is drawn, erring on the wide side. */
    static double width(String text) {
        return text.codePoints()
                .mapToDouble(c -> c > 0x2e7f || "MWmw@%…".indexOf(c) >= 0
                        ? 12.5
                        : " .,:;'|!iljtfrI()-".indexOf(c) >= 0 ? 4.8 : Character.isUpperCase(c) ? 9.4 : 7.7)
                .sum();
    }

    /** A titled card that holds drawings or a table. */
    static Markup card(String title, String caption, Object... content) {
        return element("section", element("h2", title), element("p", caption), element("div", List.of(content)));
    }

    /** A drawing with a line under it, for setting several side by side. */
    static Markup figure(Markup drawing, String caption) {
        return element("figure", drawing, element("figcaption", caption));
    }

    /** A table whose first column is headings. */
    static Markup table(List<? extends List<String>> rows) {
        return element(
                "table",
                rows.stream()
                        .map(row -> element(
                                "tr",
                                element("th", clipped(row.get(0), 200)),
                                row.stream()
                                        .skip(1)
                                        .map(cell -> element("td", clipped(cell, 600)))
                                        .toList()))
                        .toList());
    }

    /** A table with a heading for each column. */
    static Markup table(List<String> header, List<? extends List<String>> rows) {
        return element(
                "table",
                Stream.concat(Stream.of(row("th", header)), rows.stream().map(row -> row("td", row)))
                        .toList());
    }

    private static Markup row(String cell, List<String> texts) {
        return element(
                "tr",
                texts.stream().map(text -> element(cell, clipped(text, 200))).toList());
    }

    /** The address of a PNG image that lies within the page. */
    static String dataAddress(OutputFiles.Content png) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            png.writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** A label that is short enough for a drawing. */
    static String clipped(String label) {
        int length = label.codePointCount(0, label.length());
        // Labels often differ only at their ends.
        return length <= LONGEST_LABEL
                ? label
                : clipped(label, LONGEST_LABEL - KEPT_END)
                        + label.substring(label.offsetByCodePoints(0, length - KEPT_END));
    }

    static String clipped(String label, int length) {
        return label.codePointCount(0, label.length()) <= length
                ? label
                : label.substring(0, label.offsetByCodePoints(0, length - 1)) + "…";
    }

    @Override
    public String toString() {
        return source;
    }
}
