package io.monge.io.parquet;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.spi.Cells;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;

/** Reads a Parquet file a row group at a time. A list of one length, such as an embedding, becomes that many columns. */
final class ParquetRows implements Iterator<Cells> {
    /** The number of records that decide a list's length. */
    private static final int SAMPLE = 500;

    private static final Pattern PANDAS_INDEX = Pattern.compile("\"index_columns\":\\s*\\[([^\\]{]*)]");

    private final ParquetFileReader file;
    private final MessageType schema;
    private final GroupConverter converter;
    private final List<Column> columns = new ArrayList<>();
    private final Cells row = new Cells();
    private final long recordCount;
    private List<ColumnReader> readers = List.of();
    private long leftInGroup;
    private long records;

    private record Column(ColumnDescriptor leaf, String name, int width) {}

    private ParquetRows(ParquetFileReader file) {
        this.file = file;
        recordCount = file.getRecordCount();
        schema = file.getFileMetaData().getSchema();
        converter = new GroupRecordConverter(schema).getRootConverter();
    }

    static void read(Source source) throws IOException {
        InputFile input =
                source.file().isPresent() ? new LocalInputFile(source.file().get()) : new HeldFile(source.stream());
        var options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs())
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader file = ParquetFileReader.open(input, options)) {
            ParquetRows rows = new ParquetRows(file);
            rows.chooseColumns(source);
            source.requireRoom(
                    (double) file.getRecordCount(),
                    rows.columns.stream().mapToDouble(Column::width).sum());
            source.acceptRecords(rows.names(), rows);
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("it is cut off, encrypted or not sound Parquet: " + e.getMessage(), e);
        }
    }

    private void chooseColumns(Source source) throws IOException {
        if (file.getRecordCount() == 0) {
            throw new InvalidInputException("it is empty; give at least one row of numbers");
        }
        Set<String> leftOut = new LinkedHashSet<>();
        PageReadStore sample = null;
        for (ColumnDescriptor leaf : schema.getColumns()) {
            if (leaf.getMaxRepetitionLevel() == 0) {
                columns.add(new Column(leaf, String.join(".", leaf.getPath()), 1));
                continue;
            }
            for (int group = 0; sample == null; group++) {
                sample = file.getRowGroups().get(group).getRowCount() == 0 ? null : file.readRowGroup(group);
            }
            String name = String.join(".", leaf.getPath()).replaceAll("\\.(list\\.(element|item)|array)\\b", "");
            boolean text = LogicalTypeAnnotation.stringType()
                    .equals(leaf.getPrimitiveType().getLogicalTypeAnnotation());
            int width =
                    text || name.contains(".key_value.") ? 0 : commonLength(open(sample, leaf), sample.getRowCount());
            if (width == 0) {
                leftOut.add(name);
            } else {
                columns.add(new Column(leaf, name, width));
            }
        }
        if (!leftOut.isEmpty()) {
            source.note("left out " + Messages.list(leftOut) + ": only lists of numbers that have one length are read");
        }
        // pandas stores its index last, and writes it first in a text.
        Matcher index = PANDAS_INDEX.matcher(
                file.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", ""));
        String indexNames = index.find() ? index.group(1) : "";
        columns.sort(Comparator.comparing(
                column -> !isUnnamedIndex(column.name()) && !indexNames.contains('"' + column.name() + '"')));
    }

    private static boolean isUnnamedIndex(String name) {
        return name.matches("__index_level_[0-9]+__");
    }

    /** The length of a column's first lists, apart from null and empty ones; zero if they differ. */
    private static int commonLength(ColumnReader reader, long rows) {
        int common = 0;
        for (int i = 0; i < Math.min(rows, SAMPLE); i++) {
            int length = 0;
            boolean filled = false;
            do {
                if (hasValue(reader)) {
                    filled = true;
                    reader.skip();
                }
                length++;
                reader.consume();
            } while (reader.getCurrentRepetitionLevel() > 0);
            if (filled && common > 0 && length != common) {
                return 0;
            }
            common = filled ? length : common;
        }
        return common;
    }

    private static boolean hasValue(ColumnReader reader) {
        return reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
    }

    private ColumnReader open(PageReadStore group, ColumnDescriptor leaf) {
        return new ColumnReadStoreImpl(
                        group, converter, schema, file.getFileMetaData().getCreatedBy())
                .getColumnReader(leaf);
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            if (column.leaf().getMaxRepetitionLevel() > 0) {
                IntStream.range(0, column.width()).forEach(k -> names.add(column.name() + "[" + k + "]"));
            } else if (isUnnamedIndex(column.name())) {
                names.add(names.isEmpty() ? "" : "level_" + names.size() + "_id");
            } else {
                names.add(column.name());
            }
        }
        return names;
    }

    @Override
    public boolean hasNext() {
        return records < recordCount;
    }

    @Override
    public Cells next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        } else if (leftInGroup == 0) {
            nextGroup();
        }
        leftInGroup--;
        row.start(++records);
        for (int j = 0; j < columns.size(); j++) {
            add(readers.get(j), columns.get(j));
        }
        return row;
    }

    private void nextGroup() {
        try {
            PageReadStore group = file.readNextRowGroup();
            readers = columns.stream().map(column -> open(group, column.leaf())).toList();
            leftInGroup = group.getRowCount();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(ColumnReader reader, Column column) {
        int length = 0;
        boolean filled = false;
        do {
            if (hasValue(reader)) {
                filled = true;
                Values.add(reader, row);
            } else {
                row.add(Double.NaN);
            }
            reader.consume();
        } while (++length <= column.width() && reader.getCurrentRepetitionLevel() > 0);
        if (length > column.width() || (filled && length < column.width())) {
            throw new InvalidInputException("in record " + records + ", the list '" + column.name()
                    + "' does not have the " + column.width() + " values of those before; give them all one length");
        }
        for (; length < column.width(); length++) {
            row.add(Double.NaN);
        }
    }
}
