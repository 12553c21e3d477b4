package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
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
        List<String> words = new ArrayList<>();
        for (int at = 0; at < line.length(); ) {
            if (line.charAt(at) <= ' ') {
                at++;
                continue;
            }
            int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
            int stop = at;
            while (stop < line.length() && (stop < close || line.charAt(stop) > ' ')) {
                stop++;
            }
            words.add(stop == close + 1 ? line.substring(at + 1, close) : line.substring(at, stop));
            at = stop;
        }
        return words;
    }
}
