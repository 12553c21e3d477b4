package io.monge.io.format;

import io.monge.io.spi.Cells;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator over rows that are read one at a time, and only when they are asked for. */
final class Rows implements Iterator<Cells> {
    private final Next next;
    private @Nullable Cells ready;
    private boolean ended;

    private Rows(Next next) {
        this.next = next;
    }

    /** The rows that a function gives until it gives null. */
    static Iterator<Cells> until(Next next) {
        return new Rows(next);
    }

    @Override
    public boolean hasNext() {
        if (ready == null && !ended) {
            try {
                ready = next.read();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            ended = ready == null;
        }
        return !ended;
    }

    @Override
    public Cells next() {
        Cells row = hasNext() ? ready : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        ready = null;
        return row;
    }

    @FunctionalInterface
    interface Next {
        @Nullable
        Cells read() throws IOException;
    }
}
