package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes a table of records, from text or from a sheet, in one pass. */
final class TableBuilder {
    private static final int SAMPLE_ROWS = 500;
    private static final int SAMPLE_CELLS = 20_000;

    private final String file;
    private final ReadOptions options;
    private final char delimiter;
    private final Consumer<String> notes;
    private final Numbers numbers = new Numbers();
    private final List<String> labels = new ArrayList<>();
    private final Map<Integer, Table.Fault> faults = new HashMap<>();
    private final Map<Integer, List<String>> texts = new HashMap<>();
    private boolean[] faulty = new boolean[0];
    private NumberStyle style = NumberStyle.POINT;
    private int rows;

    /** The delimiter is the text's, or any other character for a sheet. */
    TableBuilder(String file, ReadOptions options, char delimiter, Consumer<String> notes) {
        this.file = file;
        this.options = options;
        this.delimiter = delimiter;
        this.notes = notes;
    }

    Table build(Iterator<Cells> records) {
        List<Cells> sample = new ArrayList<>();
        for (long cells = 0;
                records.hasNext() && sample.size() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.size() < 12); ) {
            Cells row = records.next();
            if (row.width() > 0 && !(row.line() == 1 && row.get(0).startsWith("sep="))) {
                sample.add(row);
                cells += row.width();
            }
        }
        TableLayout layout = new TableLayout(sample, options, delimiter, notes);
        int width = layout.width;
        List<Cells> data = sample.subList(layout.start, sample.size()).stream()
                .filter(row -> !layout.isComment(row))
                .toList();
        List<Integer> numeric = IntStream.range(0, width)
                .filter(c -> !layout.isText(c) && c != layout.labelColumn)
                .boxed()
                .toList();
        requireNoSplitDecimals(data, layout);
        style = options.decimal() == null
                ? NumberStyle.detect(data, numeric, delimiter == ';')
                : options.decimal() == ',' ? NumberStyle.COMMA : NumberStyle.POINT;
        faulty = new boolean[width];
        data.forEach(row -> add(row, layout));
        records.forEachRemaining(row -> {
            if (row.width() > 0 && !layout.isComment(row)) {
                add(row, layout);
            }
        });
        if (!labels.isEmpty() && labels.get(labels.size() - 1).matches("(?i)(grand )?(total|sum|all)s?")) {
            notes.accept("its last row, '" + labels.get(labels.size() - 1)
                    + "', was read as data; if it is a total, delete it");
        }
        Set<Integer> text =
                IntStream.range(0, width).filter(layout::isText).boxed().collect(Collectors.toSet());
        return new Table(file, rows, width, (i, j) -> numbers.get((long) i * width + j))
                .withText(layout.names, text, faults, layout.labelColumn, labels)
                .withCells(texts);
    }

    /** One column of decimal commas splits into two of whole numbers; a leading zero in the second gives it away. */
    private void requireNoSplitDecimals(List<Cells> data, TableLayout layout) {
        if (delimiter == ','
                && layout.width == 2
                && layout.names.isEmpty()
                && options.delimiter() == null
                && options.decimal() == null
                && data.stream()
                        .allMatch(row ->
                                row.get(0).matches("[+-]?[0-9]+") && row.get(1).matches("[0-9]*"))) {
            data.stream()
                    .filter(row -> row.get(1).matches("0[0-9]+|[0-9]{7,}")
                            || row.get(0).equals("-0"))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InvalidInputException(
                                "line " + row.line() + ": " + Cells.quote(row.get(0) + "," + row.get(1))
                                        + " could be one number or two; add --decimal comma for one, or --delimiter comma for two");
                    });
        }
    }

    private void add(Cells row, TableLayout layout) {
        int width = layout.width;
        if (row.fields().size() > width
                && row.width() > width
                && !row.get(width).startsWith("#")) {
            throw new InvalidInputException("line " + row.line() + " has " + row.width() + " values but the table has "
                    + width + " columns; correct the line, or check --delimiter and --decimal");
        }
        Limits.check(++rows, width + (layout.labelColumn < 0 ? 0 : 4));
        for (int column = 0; column < width; column++) {
            String cell = row.get(column);
            double value = style.parse(cell);
            if (Double.isNaN(value) && !faulty[column]) {
                faulty[column] = true;
                faults.put(column, new Table.Fault(row.line(), describe(row, column, layout)));
            }
            numbers.add(value);
            if (layout.isText(column)) {
                texts.computeIfAbsent(column, key -> new ArrayList<>()).add(Cells.isMissing(cell) ? "" : cell);
            }
            if (column == layout.labelColumn) {
                labels.add(cell);
            }
        }
    }

    private String describe(Cells row, int column, TableLayout layout) {
        String cell = row.get(column);
        String name = layout.names.isEmpty() ? "" : " (" + Cells.quote(layout.names.get(column)) + ")";
        String where = "line " + row.line() + ", column " + (column + 1) + name + ": ";
        if (Cells.isMissing(cell)) {
            return where + "the value is missing" + (cell.isEmpty() ? "" : " (" + Cells.quote(cell) + ")")
                    + "; fill it in, or delete the row";
        } else if (NumberStyle.isNumber(cell)) {
            return where + Cells.quote(cell) + " does not have the decimal "
                    + style.name().toLowerCase(Locale.ROOT) + " of the other numbers; correct it, or set --decimal";
        }
        return where + Cells.quote(cell) + " is not a number; correct it, or "
                + (rows == 1 && layout.names.isEmpty()
                        ? "add --header if this line names the columns"
                        : "leave the column out with --columns or --label-column");
    }
}
