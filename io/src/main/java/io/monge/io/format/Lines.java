package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.layout.Limits;
import io.monge.io.spi.Cells;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ends, and with a limit on their length. */
final class Lines {
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int end;
    private boolean afterReturn;
    private long number;

    Lines(Reader reader) {
        this.reader = reader;
    }

    /** The number, from 1, of the line last read. */
    long number() {
        return number;
    }

    @Nullable
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        while (position < end || fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line.append(buffer, start, position - start);
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                number++;
                return line.toString();
            } else if (line.length() > Math.min(Limits.LINE_CHARACTERS, Limits.CELLS)) {
                throw new InvalidInputException(
                        "line " + (number + 1) + " is too long to be a row of a table; check the file");
            }
        }
        number += line.isEmpty() ? 0 : 1;
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        position = 0;
        end = Math.max(0, reader.read(buffer));
        return end > 0;
    }

    /** A line's fields between runs of blanks. Double quotes hold a field together. */
    static List<String> words(String line) {
        Cells row = split(line, new Cells());
        return IntStream.range(0, row.width()).mapToObj(row::get).toList();
    }

    /** Adds those fields to a row. */
    static Cells split(String line, Cells row) {
        char[] text = line.toCharArray();
        for (int at = 0; at < text.length; ) {
            if (text[at] <= ' ') {
                at++;
                continue;
            }
            int close = text[at] == '"' ? line.indexOf('"', at + 1) : -1;
            int stop = at;
            while (stop < text.length && (stop < close || text[stop] > ' ')) {
                stop++;
            }
            int quote = stop == close + 1 ? 1 : 0;
            row.add(text, at + quote, stop - at - 2 * quote, quote > 0);
            at = stop;
        }
        return row;
    }
}
