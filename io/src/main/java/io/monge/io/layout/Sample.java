package io.monge.io.layout;

import io.monge.io.spi.Cells;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The first rows of a file, none of them blank, with the evidence that they give of which columns hold numbers. */
public final class Sample {
    private static final int MOST_ROWS = 500;
    private static final int MOST_CELLS = 20_000;
    private static final int LEAST_ROWS = 12;

    /** A column with fewer numbers than this share is text, such as titles of which a few are years. */
    private static final double FEW_NUMBERS = 0.2;

    final List<Cells> rows = new ArrayList<>();

    /** The rows that look most like data: they have numbers, and the usual width. */
    final List<Cells> body;

    final int width;
    final boolean hasNumbers;
    private final boolean[] text;
    private final boolean[] filled;

    /** Takes the first rows from an iterator, which goes on with the rest. */
    Sample(Iterator<Cells> all) {
        for (long cells = 0;
                rows.size() < MOST_ROWS && (cells < MOST_CELLS || rows.size() < LEAST_ROWS) && all.hasNext(); ) {
            Cells row = all.next();
            if (row.width() > 0 && !(row.line() == 1 && row.get(0).startsWith("sep="))) {
                rows.add(row.copy());
                cells += row.width();
            }
        }
        List<Cells> withNumbers = withNumbers(rows);
        hasNumbers = !withNumbers.isEmpty();
        List<Cells> candidates = hasNumbers
                ? withNumbers
                : rows.stream().filter(row -> !startsWithHash(row)).toList();
        width = usualWidth(candidates);
        body = candidates.stream().filter(row -> row.width() == width).toList();
        text = new boolean[width];
        filled = new boolean[width];
        for (int column = 0; column < width; column++) {
            text[column] = isText(body, column);
            for (int k = 0; k < body.size() && !filled[column]; k++) {
                filled[column] = !body.get(k).get(column).isEmpty();
            }
        }
    }

    /** Rows that start with a hash are comments, unless there is nothing else, as where every label is a colour. */
    private static List<Cells> withNumbers(List<Cells> rows) {
        List<Cells> numbered = rows.stream()
                .filter(row -> hasNumber(row) && !Words.opensNote(row.get(0)))
                .toList();
        List<Cells> plain =
                numbered.stream().filter(row -> !startsWithHash(row)).toList();
        return plain.isEmpty()
                ? numbered.stream().filter(row -> !isHashAlone(row)).toList()
                : plain;
    }

    /** Whether any cell of a row is a number. */
    public static boolean hasNumber(Cells row) {
        for (int column = row.width() - 1; column >= 0; column--) {
            if (Quantity.isIn(row, column)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a cell is a number, in any of the ways that people write one. */
    public static boolean isNumber(Cells row, int column) {
        return Quantity.isIn(row, column);
    }

    /** The most common width; of equals, the widest. */
    public static int usualWidth(List<Cells> rows) {
        Map<Integer, Integer> counts = new TreeMap<>();
        int usual = 0;
        for (Cells row : rows) {
            int count = counts.merge(row.width(), 1, Integer::sum);
            int best = counts.getOrDefault(usual, 0);
            usual = count > best || (count == best && row.width() > usual) ? row.width() : usual;
        }
        return usual;
    }

    /** The first column is text if most of it is. Any other is text only if nearly all of it is, so typos cannot hide one. */
    static boolean isText(List<Cells> rows, int column) {
        int numbers = 0;
        int others = 0;
        for (Cells row : rows) {
            if (Quantity.isIn(row, column)) {
                numbers++;
            } else if (!Words.isMissing(row.get(column))) {
                others++;
            }
        }
        return column == 0 ? numbers < others : numbers < FEW_NUMBERS * (numbers + others);
    }

    boolean isText(int column) {
        return column < width && text[column];
    }

    /** Whether the data has anything in the column; a sheet's table need not start in its first. */
    boolean isFilled(int column) {
        return column < width && filled[column];
    }

    /** The columns that the data fills with numbers. */
    int[] numberColumns() {
        return IntStream.range(0, width)
                .filter(column -> filled[column] && !text[column])
                .toArray();
    }

    /** Whether a row starts as a comment does. */
    public static boolean startsWithHash(Cells row) {
        return Double.isNaN(row.plainNumber(0, '.')) && row.get(0).startsWith("#") && !Words.isMissing(row.get(0));
    }

    private static boolean isHashAlone(Cells row) {
        return row.get(0).equals("#") || row.get(0).startsWith("# ");
    }

    /** A row that starts with a hash is a comment, unless that is the start of its label. */
    boolean isComment(Cells row) {
        return startsWithHash(row) && !(isText(0) && row.width() == width && !isHashAlone(row) && looksLikeData(row));
    }

    /** Whether a row has numbers, or marks for missing ones, where the data has numbers. */
    boolean looksLikeData(Cells row) {
        int wanted = 0;
        int numbers = 0;
        int marks = 0;
        int words = 0;
        for (int column = 0; column < Math.max(width, row.width()); column++) {
            if (!isText(column)) {
                String cell = row.get(column);
                boolean number = Quantity.isIn(row, column);
                wanted += isFilled(column) ? 1 : 0;
                numbers += number ? 1 : 0;
                marks += !cell.isEmpty() && Words.isMissing(cell) ? 1 : 0;
                words += number || Words.isMissing(cell) ? 0 : 1;
            }
        }
        return (words == 0 && numbers + marks > 0) || (row.width() == width && numbers > 0) || 2 * numbers > wanted;
    }
}
