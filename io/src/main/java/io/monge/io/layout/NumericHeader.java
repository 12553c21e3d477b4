package io.monge.io.layout;

import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Weighs whether a first row of numbers names the columns: years, codes such as 101 and 102, or pandas' 0, 1, 2. No one
 * sign is enough, since data can be whole, or rising, or large. A decision either way that had signs against it is a note.
 */
final class NumericHeader {
    private static final int CONVINCING = 3;
    private static final int DOUBTFUL = 2;

    private final Sample sample;
    private final Reading reading;
    private final Cells first;
    private final List<Cells> rest;

    /** The columns in which the other rows have numbers, and the first row has one too. */
    private final int[] columns;

    private final int words;

    NumericHeader(Sample sample, int start, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        first = sample.rows.get(start);
        rest = sample.body.stream().filter(row -> row.line() > first.line()).toList();
        int[] numeric = Arrays.stream(sample.numberColumns())
                .filter(column -> !Sample.isText(rest, column))
                .toArray();
        columns = Arrays.stream(numeric)
                .filter(column -> Quantity.isIn(first, column))
                .toArray();
        words = (int) Arrays.stream(numeric)
                .filter(column -> !Quantity.isIn(first, column) && !Words.isMissing(first.get(column)))
                .count();
    }

    /** Whether a row is two or more different years, above rows that are not. */
    static boolean hasYears(Sample sample, int start) {
        Cells row = sample.rows.get(start);
        int[] columns = Arrays.stream(sample.numberColumns())
                .filter(column -> Quantity.isIn(row, column))
                .toArray();
        return columns.length > 1
                && areYears(row, columns)
                && areDistinct(row, columns)
                && sample.body.stream()
                        .filter(other -> other.line() > row.line())
                        .noneMatch(other -> areYears(other, columns));
    }

    private static boolean areYears(Cells row, int[] columns) {
        return Arrays.stream(columns)
                .allMatch(column -> Quantity.wholeIn(row, column) >= 1800 && Quantity.wholeIn(row, column) <= 2100);
    }

    private static boolean areDistinct(Cells row, int[] columns) {
        return Arrays.stream(columns).mapToObj(row::get).distinct().count() == columns.length;
    }

    boolean isHeader() {
        if (reading.options().header().orElse(false)) {
            return true;
        } else if (rest.isEmpty() || columns.length == 0) {
            return false;
        } else if (hasEmptyCorner()) {
            return true;
        }
        int signs = areDistinct(first, columns) ? signs() : 0;
        if (signs >= CONVINCING && words <= 2 * columns.length) {
            reading.note("line " + first.line() + " was read as a header; if it is data, use "
                    + reading.spell(Setting.NO_HEADER));
        } else if (signs == DOUBTFUL) {
            reading.note("line " + first.line() + " was read as data; if it is a header, use "
                    + reading.spell(Setting.HEADER));
        }
        return signs >= CONVINCING;
    }

    /** The row has no label, where every other row has one: a text, or a whole number of its own. */
    private boolean hasEmptyCorner() {
        int corner = IntStream.range(0, sample.width)
                .filter(sample::isFilled)
                .findFirst()
                .orElse(0);
        return sample.width > corner + 1
                && first.get(corner).isEmpty()
                && areDistinct(first, columns)
                && (sample.isText(corner)
                        ? rest.stream().noneMatch(row -> row.get(corner).isEmpty())
                        : Arrays.stream(columns).noneMatch(column -> Double.isNaN(Quantity.wholeIn(first, column)))
                                && rest.stream().noneMatch(row -> Double.isNaN(Quantity.wholeIn(row, corner)))
                                && rest.stream()
                                                .map(row -> row.get(corner))
                                                .distinct()
                                                .count()
                                        == rest.size());
    }

    private int signs() {
        if (every(column -> rest.stream().noneMatch(row -> unit(row, column).equals(unit(first, column))))) {
            return CONVINCING;
        } else if (!every(column -> !Double.isNaN(Quantity.wholeIn(first, column)))) {
            return corner() + (words > columns.length ? CONVINCING : 0);
        }
        boolean labelled = words > 0 || IntStream.range(0, sample.width).anyMatch(sample::isText);
        boolean fractions = every(column -> rest.stream().allMatch(row -> Double.isNaN(Quantity.wholeIn(row, column))));
        boolean counts = counts(first) && (columns.length == 1 || rest.stream().noneMatch(this::counts));
        boolean years = areYears(first, columns)
                && rest.stream()
                        .noneMatch(row -> Arrays.stream(columns).anyMatch(column -> areYears(row, new int[] {column})));
        if (!labelled) {
            // pandas calls the columns 0, 1, 2, which is also a likely first point.
            boolean fromZero = Quantity.wholeIn(first, columns[0]) == 0 && counts(first);
            boolean sure =
                    columns.length > 1 && (years || (fromZero && fractions && rest.size() * columns.length >= 6));
            return sure ? CONVINCING : (fromZero && (fractions || columns.length > 1)) || years ? DOUBTFUL : 0;
        }
        return (years ? CONVINCING : 0)
                + (counts && columns.length > 1 ? 1 : 0)
                + (fractions && rest.size() * columns.length >= 4 ? 1 : 0)
                + (every(this::isFarFromTheRest) ? 1 : 0)
                + (words > columns.length ? CONVINCING : words > 0 ? 1 : 0)
                + corner();
    }

    /** The first label is a word such as "site", or is unlike labels that are all alike. */
    private int corner() {
        int column = IntStream.range(0, sample.width)
                .filter(c -> !first.get(c).isEmpty())
                .findFirst()
                .orElse(0);
        if (Quantity.isIn(first, column)) {
            return 0;
        }
        String label = first.get(column);
        Set<String> shapes = rest.stream().map(row -> shape(row.get(column))).collect(Collectors.toSet());
        boolean word = Words.isCorner(label) && rest.stream().noneMatch(row -> Words.isCorner(row.get(column)));
        return (word ? 2 : 0) + (rest.size() > 1 && shapes.size() == 1 && !shapes.contains(shape(label)) ? 1 : 0);
    }

    /** What "Depot 1" and "Shop 12" have in common, and "x" and "y". */
    private static String shape(String label) {
        return label.replaceAll("\\p{L}{2,}", "word")
                .replaceAll("(?<!\\p{L})\\p{L}(?!\\p{L})", "l")
                .replaceAll("[0-9]+", "9");
    }

    private boolean counts(Cells row) {
        return IntStream.range(0, columns.length)
                .allMatch(k -> Quantity.wholeIn(row, columns[k]) == Quantity.wholeIn(row, columns[0]) + k);
    }

    /** The first row's number is at least ten times the largest below it. */
    private boolean isFarFromTheRest(int column) {
        double own = Math.abs(Quantity.wholeIn(first, column));
        return rest.size() > 1
                && rest.stream()
                        .allMatch(row ->
                                10 * Math.abs(Quantity.of(row.get(column)).value(NumberStyle.POINT)) < own);
    }

    private boolean every(IntPredicate test) {
        return Arrays.stream(columns).allMatch(test);
    }

    private static String unit(Cells row, int column) {
        return Double.isNaN(row.plainNumber(column, '.'))
                        && Quantity.isIn(row, column)
                        && !row.get(column).contains("inf")
                ? Quantity.of(row.get(column)).unit()
                : "";
    }
}
