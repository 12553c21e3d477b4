package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.geometry.Matrix;
import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects a table's rows of data. The numbers go straight into the matrix that a solver will read, so that a large file
 * is held once. A cell that should be a number and is not becomes NaN, and its column remembers the first of them.
 */
final class RowStore {
    private final List<String> names;
    private final Role[] roles;
    private final NumberStyle style;
    private final Reading reading;
    private final int[] numberColumns;
    private final int[] textColumns;
    private final double[] values;
    private final Matrix.DenseBuilder numbers;
    private final Map<Integer, List<String>> texts = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private final BitSet hasMissing = new BitSet();
    private final BitSet hasWrong = new BitSet();
    private final BitSet hasNumber = new BitSet();
    private final BitSet totalRows = new BitSet();

    /** Each column's percent or currency sign, once it has had a number other than zero. */
    private final @Nullable String[] units;

    private final Set<String> marked = new LinkedHashSet<>();
    private int rows;

    RowStore(List<String> names, Role[] roles, NumberStyle style, Reading reading) {
        this.names = names;
        this.roles = roles;
        this.style = style;
        this.reading = reading;
        numberColumns = IntStream.range(0, roles.length)
                .filter(column -> roles[column] == Role.NUMBER)
                .toArray();
        textColumns = IntStream.range(0, roles.length)
                .filter(column -> roles[column] != Role.NUMBER)
                .toArray();
        values = new double[Math.max(1, numberColumns.length)];
        numbers = Matrix.dense(values.length);
        units = new String[roles.length];
        for (int column : textColumns) {
            texts.put(column, new ArrayList<>());
        }
    }

    /** The usual row, quickly: it has plain numbers wherever numbers belong. False, with nothing stored, for any other. */
    boolean addIfPlain(Cells row) {
        if (row.width() != roles.length || rows == 0 || numberColumns.length == 0) {
            return false;
        }
        for (int k = 0; k < numberColumns.length; k++) {
            values[k] = row.plainNumber(numberColumns[k], style.mark());
            if (Double.isNaN(values[k]) || !"".equals(units[numberColumns[k]])) {
                return false;
            }
        }
        if (textColumns.length > 0 && (row.get(0).startsWith("#") || row.get(0).indexOf(':') > 0)) {
            return false;
        }
        store(row);
        return true;
    }

    void add(Cells row) {
        if (addIfPlain(row)) {
            return;
        } else if (row.width() > roles.length && !row.get(roles.length).startsWith("#")) {
            throw new InvalidInputException("line " + row.line() + " has " + row.width() + " values but the table has "
                    + roles.length + " columns; correct the line, or check " + reading.spell(Setting.DELIMITER)
                    + " and " + reading.spell(Setting.DECIMAL));
        }
        totalRows.set(rows, isTotal(row, roles.length));
        for (int k = 0; k < numberColumns.length; k++) {
            values[k] = parse(row, numberColumns[k]);
        }
        store(row);
    }

    private boolean isTotal(Cells row, int columns) {
        for (int column = 0; column < columns; column++) {
            if (Double.isNaN(row.plainNumber(column, style.mark())) && Words.isTotal(row.get(column))) {
                return true;
            }
        }
        return false;
    }

    private void store(Cells row) {
        Limits.check(rows + 1, numberColumns.length + 8.0 * textColumns.length, reading.options());
        numbers.add(values);
        for (int column : textColumns) {
            List<String> cells = Objects.requireNonNull(texts.get(column));
            String cell = Words.unguarded(row.get(column));
            // Rows of one category tend to follow each other, and can share its text.
            cells.add(rows > 0 && cell.equals(cells.get(rows - 1)) ? cells.get(rows - 1) : cell);
            if (Words.isTotal(cell)) {
                totalRows.set(rows);
            }
        }
        rows++;
    }

    private double parse(Cells row, int column) {
        double value = row.plainNumber(column, style.mark());
        String unit = "";
        if (Double.isNaN(value)) {
            Quantity quantity = Quantity.of(row.get(column));
            value = quantity.value(style);
            unit = quantity.unit();
            if (quantity.marked() && !Double.isNaN(value)) {
                marked.add(nameOf(column));
            }
        }
        if (Double.isNaN(value)) {
            fault(row, column, "");
            return value;
        }
        hasNumber.set(column);
        String usual = units[column];
        if (!Double.isFinite(value) || (value == 0 && unit.isEmpty())) {
            return value;
        } else if (usual == null || (usual.isEmpty() && isCurrency(unit))) {
            units[column] = unit;
        } else if (!usual.equals(unit) && !(unit.isEmpty() && isCurrency(usual))) {
            fault(row, column, " is not in the unit of the values above it; write them all alike");
            return Double.NaN;
        }
        return value;
    }

    /** Tables often give the currency in their first row alone, but a percentage among bare numbers could mean either. */
    private static boolean isCurrency(String unit) {
        return unit.length() == 1 && !unit.equals(Quantity.PERCENT);
    }

    /** Keeps each column's first missing value and its first wrong one, and all those of rows that may be totals. */
    private void fault(Cells row, int column, String problem) {
        String cell = row.get(column);
        boolean missing = Words.isMissing(cell);
        BitSet seen = missing ? hasMissing : hasWrong;
        if (seen.get(column)) {
            return;
        }
        seen.set(column, !totalRows.get(rows));
        String where = "line " + row.line() + ", column " + (column + 1)
                + (names.isEmpty() ? "" : " (" + Words.quote(names.get(column)) + ")") + ": ";
        String what = missing
                ? "the value is missing" + (cell.isEmpty() ? "" : " (" + Words.quote(cell) + ")")
                        + "; fill it in, or leave such rows out with " + reading.spell(Setting.DROP_MISSING)
                : Words.quote(cell) + (problem.isEmpty() ? whyNoNumber(row, column) : problem);
        faults.add(new Fault(rows, column, missing, where + what));
    }

    private String whyNoNumber(Cells row, int column) {
        if (Quantity.isIn(row, column)) {
            return " does not have the decimal " + style.name().toLowerCase(Locale.ROOT)
                    + " of the other numbers; correct it, or set " + reading.spell(Setting.DECIMAL);
        }
        return " is not a number; correct it, or "
                + (rows == 0 && names.isEmpty()
                        ? "use " + reading.spell(Setting.HEADER) + " if this line names the columns"
                        : "leave the column out with " + reading.spell(Setting.COLUMNS) + " or "
                                + reading.spell(Setting.LABEL_COLUMN));
    }

    private String nameOf(int column) {
        return names.isEmpty() ? String.valueOf(column + 1) : names.get(column);
    }

    /** The rows that some cell calls a total. */
    BitSet totalRows() {
        return totalRows;
    }

    StoredTable build() {
        if (rows == 0) {
            throw new InvalidInputException("it holds no numbers; give at least one row");
        }
        for (int column : numberColumns) {
            roles[column] = hasNumber.get(column) || hasWrong.get(column) ? Role.NUMBER : Role.EMPTY;
        }
        noteUnits(Quantity.PERCENT, "the percentages in column %s were read as fractions, so 50%% is 0.5");
        noteUnits(Quantity.TRUTH, "true and false in column %s were read as 1 and 0");
        if (Arrays.stream(units)
                        .filter(unit -> unit != null && isCurrency(unit))
                        .distinct()
                        .count()
                > 1) {
            reading.note("its columns are in different currencies, which were not converted");
        }
        if (!marked.isEmpty()) {
            reading.note("the footnote marks on numbers in column " + Messages.list(marked) + " were ignored");
        }
        return new StoredTable(reading, names, List.of(roles), numbers.build(), numberColumns, texts, faults);
    }

    private void noteUnits(String unit, String format) {
        List<String> found = Arrays.stream(numberColumns)
                .filter(column -> unit.equals(units[column]))
                .mapToObj(this::nameOf)
                .toList();
        if (!found.isEmpty()) {
            reading.note(String.format(Locale.ROOT, format, Messages.list(found)));
        }
    }
}
