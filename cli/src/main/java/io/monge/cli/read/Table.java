package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.geometry.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a file holds: columns of numbers, perhaps with names, and perhaps a label for each row. */
public final class Table {
    private final String file;
    private final int rows;
    private final int columns;
    private final Matrix.EntryFunction values;
    private List<String> names = List.of();
    private List<String> labels = List.of();
    private Set<Integer> textColumns = Set.of();
    private Map<Integer, Fault> faults = Map.of();
    private Map<Integer, List<String>> texts = Map.of();
    private int labelColumn = -1;
    private List<Integer> itemShape = List.of();
    private @Nullable Matrix sparse;
    private boolean image;

    /** A table whose every cell is a number. */
    Table(String file, int rows, int columns, Matrix.EntryFunction values) {
        if (rows == 0 || columns == 0) {
            throw new InvalidInputException("it holds no numbers; give at least one row");
        }
        this.file = file;
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    static Table ofSparse(String file, Matrix matrix) {
        Table table = new Table(file, matrix.rows(), matrix.columns(), matrix::get);
        table.sparse = matrix;
        return table;
    }

    /** An array of any rank: its first axis is the rows, and the others are flattened in row-major order. */
    static Table ofArray(String file, long[] shape, boolean columnMajor, Numbers numbers) {
        int rows = shape.length == 0 ? 1 : (int) shape[0];
        int columns = rows == 0 ? 0 : (int) (numbers.size() / rows);
        Table table = new Table(
                file,
                rows,
                columns,
                (i, j) -> numbers.get(columnMajor ? i + (long) rows * reversed(j, shape) : (long) i * columns + j));
        table.itemShape =
                Arrays.stream(shape).skip(1).mapToObj(length -> (int) length).toList();
        return table;
    }

    /** A row-major index within an item, as a column-major one. */
    private static long reversed(int index, long[] shape) {
        long rest = index;
        long result = 0;
        for (int axis = shape.length - 1; axis >= 1; axis--) {
            result = result * shape[axis] + rest % shape[axis];
            rest /= shape[axis];
        }
        return result;
    }

    Table withText(
            List<String> columnNames,
            Set<Integer> text,
            Map<Integer, Fault> firstFaults,
            int label,
            List<String> rowLabels) {
        names = columnNames;
        textColumns = text;
        faults = firstFaults;
        labelColumn = label;
        labels = rowLabels;
        return this;
    }

    Table withCells(Map<Integer, List<String>> byColumn) {
        texts = byColumn;
        return this;
    }

    /** Every column, as numbers or as text. */
    public List<Column> columns() {
        return IntStream.range(0, columns)
                .mapToObj(c -> {
                    List<String> cells = texts.get(c);
                    return cells != null
                            ? Column.ofTexts(nameOf(c), cells)
                            : Column.ofNumbers(
                                    nameOf(c),
                                    IntStream.range(0, rows)
                                            .mapToDouble(i -> values.at(i, c))
                                            .toArray());
                })
                .toList();
    }

    Table asImage() {
        image = true;
        return this;
    }

    /** Whether the file is a picture, whose values are its pixels' brightness. */
    public boolean isImage() {
        return image;
    }

    /** The file's name, for messages. */
    public String file() {
        return file;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The columns' names; empty without a header. */
    public List<String> names() {
        return names;
    }

    /** The rows' labels; empty without a label column. */
    public List<String> labels() {
        return labels;
    }

    /** The shape of one row, for an array of two or more dimensions. */
    public List<Integer> itemShape() {
        return itemShape;
    }

    /** The columns that hold numbers, in order. */
    public List<Integer> numericColumns() {
        return IntStream.range(0, columns)
                .filter(c -> !textColumns.contains(c) && c != labelColumn)
                .boxed()
                .toList();
    }

    /** The columns of text other than the labels. */
    public List<Integer> otherTextColumns() {
        return textColumns.stream().filter(c -> c != labelColumn).sorted().toList();
    }

    /** A column's name, or without a header its position from 1. */
    public String nameOf(int column) {
        return names.isEmpty() ? String.valueOf(column + 1) : names.get(column);
    }

    /** The column with this name in any case, or else at this position from 1. */
    public OptionalInt find(String name) {
        return find(name, names, columns);
    }

    static OptionalInt find(String name, List<String> names, int columns) {
        int[] found = IntStream.range(0, names.size())
                .filter(c -> key(names.get(c)).equals(key(name)))
                .toArray();
        if (found.length > 1) {
            throw new InvalidInputException(
                    "two columns are named '" + name + "'; rename one, or give its position from 1");
        } else if (found.length == 1) {
            return OptionalInt.of(found[0]);
        }
        int position = name.strip().matches("[0-9]{1,8}") ? Integer.parseInt(name.strip()) : 0;
        return position >= 1 && position <= columns ? OptionalInt.of(position - 1) : OptionalInt.empty();
    }

    /** The form in which names are compared. */
    public static String key(String name) {
        return java.text.Normalizer.normalize(name.strip(), java.text.Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT);
    }

    /**
     * The given columns as a matrix.
     *
     * @throws InvalidInputException at the first cell among them that is not a number
     */
    public Matrix matrix(List<Integer> selected) {
        selected.stream()
                .map(faults::get)
                .filter(Objects::nonNull)
                .min(Comparator.comparingLong(Fault::line))
                .ifPresent(fault -> {
                    throw new InvalidInputException(file + ": " + fault.message());
                });
        if (selected.isEmpty()) {
            throw new InvalidInputException(file + ": it has no column of numbers; check --delimiter and --decimal");
        } else if (sparse != null && selected.equals(numericColumns())) {
            return sparse;
        }
        int[] order = selected.stream().mapToInt(Integer::intValue).toArray();
        return Matrix.generate(rows, order.length, (i, j) -> values.at(i, order[j]));
    }

    /** Every column but the labels, as a matrix. */
    public Matrix matrix() {
        return matrix(valueColumns());
    }

    /** The names of the columns of {@link #matrix()}; empty without a header. */
    public List<String> valueNames() {
        return names.isEmpty() ? names : valueColumns().stream().map(names::get).toList();
    }

    private List<Integer> valueColumns() {
        return IntStream.range(0, columns)
                .filter(c -> c != labelColumn && !isSpareIndex(c))
                .boxed()
                .toList();
    }

    /** A row number to the left of the real labels. */
    private boolean isSpareIndex(int column) {
        return column < labelColumn && textColumns.contains(column);
    }

    /** The first cell of a column that is not a number. */
    record Fault(long line, String message) {}
}
