package io.monge.io.spi;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * One row of a file: texts, or numbers that the format stores as such. It is a buffer that a format fills again for each
 * row, so that reading a large file makes no garbage. One thread uses it at a time.
 */
public final class Cells {
    private char[] text = new char[64];
    private int[] ends = new int[8];
    private double[] stored = new double[8];
    private boolean[] quoted = new boolean[8];
    private int size;
    private int width;
    private long line;

    /** An empty row. */
    public Cells() {}

    /** Empties this row, and gives it its line or record number, from 1. */
    public Cells start(long number) {
        line = number;
        size = 0;
        width = 0;
        return this;
    }

    /** Adds a text, which may spell a number; empty if the value is missing. It loses its padding, and quotes inside that. */
    public Cells add(String cell) {
        return add(cell.toCharArray(), 0, cell.length(), false);
    }

    /** Adds a number; NaN if it is missing. */
    public Cells add(double number) {
        append(text, 0, 0, number, false);
        return this;
    }

    /** Adds a text from a buffer, without its padding, and says whether the file had quotes around it. */
    public Cells add(char[] buffer, int offset, int length, boolean inQuotes) {
        int from = offset;
        int to = offset + length;
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (to > from && isPadding(buffer[to - 1])) {
            to--;
        }
        // Padding hides quotes from a CSV parser.
        int quote = from > offset && to - from >= 2 && buffer[from] == '"' && buffer[to - 1] == '"' ? 1 : 0;
        append(buffer, from + quote, to - from - 2 * quote, Double.NaN, inQuotes || quote > 0);
        return this;
    }

    /** Blanks, no-break spaces and DOS's end-of-file mark. */
    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    private void append(char[] buffer, int from, int length, double number, boolean inQuotes) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size + 1);
            stored = Arrays.copyOf(stored, ends.length);
            quoted = Arrays.copyOf(quoted, ends.length);
        }
        int at = startOf(size);
        if (at + length > text.length) {
            text = Arrays.copyOf(text, Math.max(2 * text.length, at + length));
        }
        System.arraycopy(buffer, from, text, at, length);
        ends[size] = at + length;
        stored[size] = number;
        quoted[size++] = inQuotes;
        width = length > 0 || !Double.isNaN(number) ? size : width;
    }

    private int startOf(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    /** A row of its own with the same content. */
    public Cells copy() {
        Cells copy = new Cells().start(line);
        copy.text = Arrays.copyOf(text, startOf(size));
        copy.ends = Arrays.copyOf(ends, size);
        copy.stored = Arrays.copyOf(stored, size);
        copy.quoted = Arrays.copyOf(quoted, size);
        copy.size = size;
        copy.width = width;
        return copy;
    }

    /** The line or record number. */
    public long line() {
        return line;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        return width;
    }

    /** A cell as text; empty beyond the last. */
    public String get(int column) {
        if (column >= width) {
            return "";
        } else if (!isStored(column)) {
            return new String(text, startOf(column), ends[column] - startOf(column));
        }
        double number = stored[column];
        return number == Math.rint(number) && Math.abs(number) < 1e18
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    /** Whether a cell was added as a number, which no decimal mark can make ambiguous. */
    public boolean isStored(int column) {
        return column < width && !Double.isNaN(stored[column]);
    }

    /** Whether the file had quotes around a cell. */
    public boolean isQuoted(int column) {
        return column < width && quoted[column];
    }

    /** A cell's number if it is stored, or is finite and written as in Java with the given decimal mark; otherwise NaN. */
    public double plainNumber(int column, char mark) {
        if (column >= width || isStored(column)) {
            return column < width ? stored[column] : Double.NaN;
        }
        int from = startOf(column);
        int markAt = -1;
        boolean digit = false;
        for (int k = from; k < ends[column]; k++) {
            char c = text[k];
            if (c >= '0' && c <= '9') {
                digit = true;
            } else if (c == mark ? markAt >= 0 : !isSignOrExponent(c, k > from ? text[k - 1] : 'e', digit)) {
                return Double.NaN;
            }
            markAt = c == mark ? k : markAt;
        }
        return digit ? parse(from, ends[column], markAt, mark) : Double.NaN;
    }

    /** A sign elsewhere, as in a date, is turned down here, where the parser would do it by an exception. */
    private static boolean isSignOrExponent(char c, char before, boolean afterDigit) {
        boolean sign = c == '-' || c == '+';
        char letter = sign ? before : c;
        return (sign || afterDigit) && (letter == 'e' || letter == 'E');
    }

    private double parse(int from, int to, int markAt, char mark) {
        if (markAt >= 0) {
            text[markAt] = '.';
        }
        try {
            double value = JavaDoubleParser.parseDouble(text, from, to - from);
            // An overflow is no way to spell "barred".
            return Double.isInfinite(value) ? Double.NaN : value;
        } catch (NumberFormatException e) {
            return Double.NaN;
        } finally {
            if (markAt >= 0) {
                text[markAt] = mark;
            }
        }
    }
}
