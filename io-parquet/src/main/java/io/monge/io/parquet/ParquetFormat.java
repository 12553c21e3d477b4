package io.monge.io.parquet;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Apache Parquet. Its libraries are loaded only when a file is read or written. */
public final class ParquetFormat implements FileFormat {

    /** Called by the service loader. */
    public ParquetFormat() {}

    @Override
    public String name() {
        return "Parquet";
    }

    /** A control character follows the magic, which tells it from a text whose first column is called PAR1. */
    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return start.length > 4
                && start[0] == 'P'
                && start[1] == 'A'
                && start[2] == 'R'
                && (start[3] == '1' || start[3] == 'E')
                && IntStream.range(4, Math.min(start.length, 64)).anyMatch(k -> start[k] == 0x15 || start[k] == 0);
    }

    @Override
    public void read(Source source) throws IOException {
        ParquetRows.read(source);
    }

    @Override
    public Optional<String> writtenExtension() {
        return Optional.of(".parquet");
    }

    @Override
    public void write(List<String> header, Consumer<Consumer<List<?>>> records, OutputStream out) throws IOException {
        ParquetOutput.write(header, records, out);
    }
}
