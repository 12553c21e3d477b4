package io.monge.io.layout;

import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Decides what each column is, from its name and the first rows of data. */
final class ColumnRoles {
    /** In fewer rows than this, a column that counts them could well be a coordinate. */
    private static final int LONG_COUNT = 10;

    private final List<String> names;
    private final List<Cells> data;
    private final Reading reading;
    private final Role[] roles;

    private ColumnRoles(List<String> names, int width, List<Cells> data, Reading reading) {
        this.names = names;
        this.data = data;
        this.reading = reading;
        roles = new Role[width];
    }

    static Role[] of(List<String> names, int width, List<Cells> data, Reading reading) {
        ColumnRoles columns = new ColumnRoles(names, width, data, reading);
        Arrays.setAll(columns.roles, columns::byContent);
        columns.findIdentifiers();
        columns.chooseLabels();
        return columns.roles;
    }

    private Role byContent(int column) {
        if (!Sample.isText(data, column)) {
            return Role.NUMBER;
        }
        return data.stream()
                        .map(row -> row.get(column))
                        .filter(cell -> !Words.isMissing(cell))
                        .limit(LONG_COUNT)
                        .allMatch(ColumnRoles::isDate)
                ? Role.DATE
                : Role.CATEGORY;
    }

    private static boolean isDate(String cell) {
        return Character.isDigit(cell.charAt(0))
                && cell.matches("[0-9]{1,4}[-/.][0-9]{1,2}([-/.][0-9]{1,4})?([T ].*)?|[0-9]{1,2}:[0-9]{2}.*");
    }

    /** A table whose only numbers would be identifiers keeps them as numbers. */
    private void findIdentifiers() {
        int first = IntStream.range(0, roles.length)
                .filter(column -> data.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .findFirst()
                .orElse(0);
        int[] numbers = IntStream.range(0, roles.length)
                .filter(column -> roles[column] == Role.NUMBER)
                .toArray();
        int[] found = Arrays.stream(numbers)
                .filter(column -> isIdentifier(column, column == first))
                .toArray();
        if (found.length < numbers.length
                || (found.length > 0 && roles.length > 1 && isIndex(found[0], found[0] == first))) {
            Arrays.stream(found).forEach(column -> roles[column] = Role.IDENTIFIER);
        }
        if (numbers.length > 1
                && roles[first] == Role.NUMBER
                && countsTheRows(first)
                && (names.isEmpty()
                        || !Words.isOwnIndex(names.get(first))
                        || Quantity.wholeIn(data.get(0), first) != 0)) {
            String name = names.isEmpty() ? String.valueOf(first + 1) : names.get(first);
            reading.note("the column " + Words.quote(name)
                    + " counts the rows, and was read as numbers; if it only numbers them, name it with "
                    + reading.spell(Setting.LABEL_COLUMN));
        }
    }

    private boolean isIndex(int column, boolean isFirst) {
        return isFirst && !names.isEmpty() && Words.isRowNumber(names.get(column));
    }

    private boolean isIdentifier(int column, boolean isFirst) {
        String name = names.isEmpty() ? "" : names.get(column);
        if (isIndex(column, isFirst)
                && (name.isEmpty()
                        || Words.key(name).startsWith("row")
                        || isWhole(column)
                        || Words.key(name).matches("id|index|unnamed.*"))) {
            return true;
        } else if (!isWhole(column)) {
            return false;
        }
        boolean padded =
                data.stream().map(row -> row.get(column)).anyMatch(cell -> cell.length() > 3 && cell.charAt(0) == '0');
        boolean compactDates = Words.of(name).contains("date")
                && data.stream().allMatch(row -> row.get(column).length() == 8);
        return Words.isIdentifier(name) || compactDates || (padded && (isFirst || !names.isEmpty()));
    }

    private boolean isWhole(int column) {
        boolean any = false;
        for (Cells row : data) {
            double value = row.plainNumber(column, '.');
            if (Double.isNaN(value)
                    ? Quantity.isIn(row, column)
                    : value != Math.rint(value) || row.get(column).startsWith("0.")) {
                return false;
            }
            any |= !Double.isNaN(value);
        }
        return any;
    }

    private boolean countsTheRows(int column) {
        double start = data.isEmpty() ? Double.NaN : Quantity.wholeIn(data.get(0), column);
        return data.size() >= LONG_COUNT
                && (start == 0 || start == 1)
                && IntStream.range(0, data.size()).allMatch(k -> Quantity.wholeIn(data.get(k), column) == start + k);
    }

    /** The user's choice, or else the first text. A text makes a better label than an identifier, unless that comes far before it. */
    private void chooseLabels() {
        OptionalInt named = reading.options()
                .labelColumn()
                .filter(name -> roles.length > 1)
                .map(name -> StoredTable.find(name, names, roles.length))
                .orElse(OptionalInt.empty());
        int text = firstOf(Role.CATEGORY, Role.DATE);
        int identifier = firstOf(Role.IDENTIFIER, Role.IDENTIFIER);
        int label = named.orElse(text >= 0 && (identifier < 0 || text <= identifier + 1) ? text : identifier);
        if (label >= 0) {
            if (roles[label] == Role.IDENTIFIER
                    && named.isEmpty()
                    && (names.isEmpty() || !names.get(label).isEmpty())) {
                String name = names.isEmpty() ? String.valueOf(label + 1) : names.get(label);
                reading.note(
                        "the column " + Words.quote(name) + " was read as labels; if it measures something, list it in "
                                + reading.spell(Setting.COLUMNS));
            }
            roles[label] = Role.LABEL;
        }
    }

    private int firstOf(Role one, Role other) {
        return IntStream.range(0, roles.length)
                .filter(column -> roles[column] == one || roles[column] == other)
                .findFirst()
                .orElse(-1);
    }
}
