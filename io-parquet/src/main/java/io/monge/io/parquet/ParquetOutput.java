package io.monge.io.parquet;

import io.monge.api.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes records as Parquet with Snappy. A column holds doubles, booleans or strings, as its first value does. */
final class ParquetOutput {
    private final List<String> header;
    private final OutputStream out;
    private final List<@Nullable Object> firstValues;
    /** The records that come before every column has shown its type. */
    private final List<List<?>> waiting = new ArrayList<>();

    private @Nullable Started started;

    private record Started(MessageType schema, ParquetWriter<Group> writer) {}

    private ParquetOutput(List<String> header, OutputStream out) {
        this.header = header;
        this.out = out;
        firstValues = new ArrayList<>(Collections.nCopies(header.size(), null));
    }

    static void write(List<String> header, Consumer<Consumer<List<?>>> records, OutputStream out) throws IOException {
        if (Set.copyOf(header).size() < header.size()) {
            throw new InvalidInputException("Parquet cannot hold two columns of one name; rename one, or write CSV");
        }
        ParquetOutput output = new ParquetOutput(header, out);
        records.accept(record -> {
            try {
                output.add(record);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        (output.started == null ? output.start() : output.started).writer().close();
    }

    private void add(List<?> record) throws IOException {
        if (started != null) {
            write(record, started);
            return;
        }
        waiting.add(new ArrayList<>(record));
        for (int j = 0; j < record.size(); j++) {
            if (firstValues.get(j) == null && !"".equals(record.get(j))) {
                firstValues.set(j, record.get(j));
            }
        }
        started = firstValues.contains(null) ? null : start();
    }

    private Started start() throws IOException {
        MessageType schema = new MessageType(
                "table", IntStream.range(0, header.size()).mapToObj(this::field).toList());
        Started begun = new Started(
                schema,
                ExampleParquetWriter.builder(new Destination(out))
                        .withConf(new PlainParquetConfiguration())
                        .withType(schema)
                        .withCodecFactory(new Codecs())
                        .withCompressionCodec(CompressionCodecName.SNAPPY)
                        .build());
        for (List<?> record : waiting) {
            write(record, begun);
        }
        waiting.clear();
        return begun;
    }

    private Type field(int column) {
        Object first = firstValues.get(column);
        if (first instanceof Number || first instanceof Boolean) {
            return Types.optional(first instanceof Number ? PrimitiveTypeName.DOUBLE : PrimitiveTypeName.BOOLEAN)
                    .named(header.get(column));
        }
        return Types.optional(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(header.get(column));
    }

    private void write(List<?> record, Started file) throws IOException {
        Group group = new SimpleGroup(file.schema());
        for (int j = 0; j < record.size(); j++) {
            Object value = record.get(j);
            Object first = firstValues.get(j);
            if (first instanceof Number && value instanceof Number number) {
                group.add(j, number.doubleValue());
            } else if (first instanceof Boolean && value instanceof Boolean truth) {
                group.add(j, truth);
            } else if (value != null && !(first instanceof Number) && !(first instanceof Boolean)) {
                group.add(j, value.toString());
            } else if (value != null && !value.equals("")) {
                throw new InvalidInputException(
                        "the column '" + header.get(j) + "' mixes types, which Parquet cannot hold; write CSV");
            }
        }
        file.writer().write(group);
    }

    /** A stream that stays open, since it is the caller's. */
    private static final class Destination extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Destination(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
