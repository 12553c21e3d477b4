package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Column;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.io.options.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A file's rows of data, with what each column is. Immutable. */
public final class StoredTable {
    private final Reading reading;
    private final List<String> names;
    private final List<Role> roles;
    private final Matrix numbers;

    /** The table's column that each of the matrix's is, in rising order. */
    private final int[] numberColumns;

    private final Map<Integer, List<String>> texts;
    private final List<Fault> faults;

    /** The rows' first positions, where some have been dropped and there are no labels to know them by. */
    private List<String> positions = List.of();

    StoredTable(
            Reading reading,
            List<String> names,
            List<Role> roles,
            Matrix numbers,
            int[] numberColumns,
            Map<Integer, List<String>> texts,
            List<Fault> faults) {
        this.reading = reading;
        this.names = names;
        this.roles = roles;
        this.numbers = numbers;
        this.numberColumns = numberColumns;
        this.texts = texts;
        this.faults = faults;
    }

    /** A table of bare numbers. */
    public static StoredTable of(Matrix numbers, Reading reading) {
        int width = numbers.columns();
        return new StoredTable(
                reading,
                List.of(),
                Collections.nCopies(width, Role.NUMBER),
                numbers,
                IntStream.range(0, width).toArray(),
                Map.of(),
                List.of());
    }

    /** The file, and who hears about it. */
    public Reading reading() {
        return reading;
    }

    /** The number of rows. */
    public int rows() {
        return numbers.rows();
    }

    /** The columns' names; empty without a header. */
    public List<String> names() {
        return names;
    }

    /** What each column is. */
    public List<Role> roles() {
        return roles;
    }

    /** The columns that have a role, in order. */
    public int[] columnsOf(Role role) {
        return IntStream.range(0, roles.size())
                .filter(column -> roles.get(column) == role)
                .toArray();
    }

    /** A column's name, or without a header its position from 1. */
    public String nameOf(int column) {
        return names.isEmpty() ? String.valueOf(column + 1) : names.get(column);
    }

    /** The column with this name in any case, or else at this position from 1. */
    public OptionalInt find(String name) {
        return find(name, names, roles.size());
    }

    static OptionalInt find(String name, List<String> names, int columns) {
        int[] found = IntStream.range(0, names.size())
                .filter(column -> Words.key(names.get(column)).equals(Words.key(name)))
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

    /** What the rows are called. */
    public Labels rowLabels() {
        return new Labels(rows(), texts.getOrDefault(roles.indexOf(Role.LABEL), positions));
    }

    /** A cell's number; NaN if it has none. Labels and identifiers that are numbers count. */
    public double number(int row, int column) {
        List<String> cells = texts.get(column);
        return cells == null
                ? numbers.get(row, Arrays.binarySearch(numberColumns, column))
                : NumberStyle.POINT.parse(cells.get(row));
    }

    /** A column as it is stored, with its missing values. A wrong value among numbers is refused. */
    public Column column(int column) {
        List<String> cells = texts.get(column);
        if (cells != null) {
            return Column.ofTexts(
                    nameOf(column),
                    cells.stream()
                            .map(cell -> Words.isUnknown(cell) ? "" : cell)
                            .toList());
        }
        refuseFaults(new int[] {column}, false);
        return Column.ofNumbers(
                nameOf(column),
                IntStream.range(0, rows()).mapToDouble(i -> number(i, column)).toArray());
    }

    /**
     * The given columns as a matrix.
     *
     * @throws InvalidInputException at the first cell among them that is not a number
     */
    public Matrix matrix(int[] selected) {
        if (selected.length == 0) {
            throw reading.refusal("it has no column of numbers"
                    + (texts.containsKey(0)
                            ? " (its first row starts with "
                                    + Words.quote(texts.get(0).get(0)) + ")"
                            : "")
                    + "; check " + reading.spell(Setting.DELIMITER) + " and " + reading.spell(Setting.DECIMAL));
        }
        refuseFaults(selected, true);
        return Arrays.equals(selected, numberColumns)
                ? numbers
                : Matrix.generate(rows(), selected.length, (i, k) -> {
                    double value = number(i, selected[k]);
                    if (Double.isNaN(value) && texts.containsKey(selected[k])) {
                        throw reading.refusal("the column " + Words.quote(nameOf(selected[k])) + " has "
                                + Words.quote(texts.get(selected[k]).get(i))
                                + ", which is not a number; leave it out, or name it in "
                                + reading.spell(Setting.CATEGORIES));
                    }
                    return value;
                });
    }

    private void refuseFaults(int[] selected, boolean missingToo) {
        for (Fault fault : faults) {
            if ((missingToo || !fault.missing())
                    && Arrays.stream(selected).anyMatch(column -> column == fault.column())) {
                throw reading.refusal(fault.message());
            }
        }
    }

    /** If the user asked for that, this table without the rows that lack a value in one of the given columns. */
    public StoredTable completeIn(int[] selected) {
        if (!reading.options().dropsIncompleteRows() || numbers.isSparse()) {
            return this;
        }
        refuseFaults(selected, false);
        int[] kept = IntStream.range(0, rows())
                .filter(i -> Arrays.stream(selected).noneMatch(column -> isMissing(i, column)))
                .toArray();
        if (kept.length == 0) {
            throw reading.refusal(
                    "every row has a missing value; choose fuller columns with " + reading.spell(Setting.COLUMNS));
        } else if (kept.length == rows()) {
            return this;
        }
        reading.note("left out " + (rows() - kept.length) + " of " + rows()
                + " rows, which have missing values; positions in the answer count the rows that are left");
        return select(kept, true);
    }

    private boolean isMissing(int row, int column) {
        List<String> cells = texts.get(column);
        return cells == null ? Double.isNaN(number(row, column)) : Words.isUnknown(cells.get(row));
    }

    /** Only the given rows, which are in order. Without labels they can keep their positions as such. */
    StoredTable select(int[] kept, boolean keepPositions) {
        Map<Integer, List<String>> fewer = new HashMap<>();
        texts.forEach((column, cells) ->
                fewer.put(column, Arrays.stream(kept).mapToObj(cells::get).toList()));
        List<Fault> left = faults.stream()
                .map(fault -> new Fault(
                        Arrays.binarySearch(kept, fault.row()), fault.column(), fault.missing(), fault.message()))
                .filter(fault -> fault.row() >= 0)
                .toList();
        Matrix values = Matrix.ofRows(kept.length, numbers.columns(), (i, out) -> numbers.copyRow(kept[i], out));
        StoredTable table = new StoredTable(reading, names, roles, values, numberColumns, fewer, left);
        table.positions =
                keepPositions ? Arrays.stream(kept).mapToObj(String::valueOf).toList() : List.of();
        return table;
    }

    /** This table with one column as its only numbers. */
    public StoredTable withOnly(int column) {
        return withRole(columnsOf(Role.NUMBER), Role.TOTAL).withRole(new int[] {column}, Role.NUMBER);
    }

    StoredTable withRole(int[] changed, Role role) {
        List<Role> others = new ArrayList<>(roles);
        Arrays.stream(changed).forEach(column -> others.set(column, role));
        return new StoredTable(reading, names, List.copyOf(others), numbers, numberColumns, texts, faults);
    }

    /** Tells the user of the columns that hold something, and are neither labels nor among the used ones. */
    public void noteLeftOut(int[] used, String remedy) {
        for (Role role : List.of(Role.CATEGORY, Role.DATE, Role.IDENTIFIER, Role.EMPTY)) {
            List<String> unused = Arrays.stream(columnsOf(role))
                    .filter(column -> Arrays.stream(used).noneMatch(other -> other == column))
                    .filter(column -> names.isEmpty()
                            ? role != Role.EMPTY
                            : role == Role.CATEGORY || !names.get(column).isEmpty())
                    .mapToObj(column -> nameOf(column).isEmpty() ? String.valueOf(column + 1) : nameOf(column))
                    .toList();
            if (!unused.isEmpty()) {
                reading.note("left out the " + role.content() + " in column " + Messages.list(unused)
                        + (role == Role.CATEGORY ? remedy : ""));
            }
        }
    }
}
