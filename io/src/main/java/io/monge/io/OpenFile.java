package io.monge.io;

import io.monge.api.geometry.Matrix;
import io.monge.io.layout.Limits;
import io.monge.io.layout.Reading;
import io.monge.io.layout.StoredTable;
import io.monge.io.layout.TableBuilder;
import io.monge.io.options.ReadOptions;
import io.monge.io.spi.Cells;
import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file while a format reads it, and the table that comes of that. */
final class OpenFile implements Source {
    private final InputStream stream;
    private final @Nullable Path file;
    private final Reading reading;
    private @Nullable Table table;

    OpenFile(InputStream stream, @Nullable Path file, Reading reading) {
        this.stream = stream;
        this.file = file;
        this.reading = reading;
    }

    Table readBy(FileFormat format) throws IOException {
        format.read(this);
        return Objects.requireNonNull(table, () -> "the format " + format.name() + " handed nothing back");
    }

    @Override
    public InputStream stream() {
        return stream;
    }

    @Override
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    @Override
    public ReadOptions options() {
        return reading.options();
    }

    @Override
    public void note(String note) {
        reading.note(note);
    }

    @Override
    public void requireRoom(double rows, double columns) {
        Limits.check(rows, columns, options());
    }

    @Override
    public void acceptRows(Iterator<Cells> rows, char delimiter) {
        table = new Table(TableBuilder.ofRows(rows, delimiter, reading), List.of(), null);
    }

    @Override
    public void acceptRecords(List<String> names, Iterator<Cells> records) {
        table = new Table(TableBuilder.ofRecords(List.copyOf(names), records, reading), List.of(), null);
    }

    @Override
    public void acceptArray(Matrix values, List<Integer> itemShape) {
        table = new Table(StoredTable.of(values, reading), itemShape, null);
    }

    @Override
    public void acceptImage(int height, int width, Matrix.EntryFunction brightness, Matrix.EntryFunction opacity) {
        Matrix cover = Matrix.generate(height, width, opacity);
        Matrix values = Matrix.generate(height, width, (y, x) -> brightness.at(y, x) * cover.get(y, x));
        table = new Table(StoredTable.of(values, reading), List.of(), cover::get);
    }
}
