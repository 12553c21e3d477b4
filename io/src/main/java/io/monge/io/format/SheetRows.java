package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.layout.Sample;
import io.monge.io.layout.Words;
import io.monge.io.spi.Cells;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet. A formula counts as the value that was saved with it. */
final class SheetRows {
    private static final int MOST_COLUMNS = 16_384;

    private final XmlPart xml;
    private final Workbook book;
    private final Cells row = new Cells();
    private int columns;
    private @Nullable String uncalculated;
    private @Nullable String firstFormula;
    private boolean calculated;

    SheetRows(XmlPart xml, Workbook book) {
        this.xml = xml;
        this.book = book;
    }

    /** Whether any cell is a number, or is a formula that may yet give one. */
    boolean hasNumbers() throws IOException {
        while (advance()) {
            if (uncalculated != null || Sample.hasNumber(row)) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    Cells next() throws IOException {
        boolean found = advance();
        if (uncalculated != null) {
            throw notCalculated("the formula in cell " + uncalculated + " has no saved value");
        } else if (!found && firstFormula != null && !calculated && book.awaitsCalculation()) {
            // Some libraries save 0 for every formula, and leave the work to the program that opens the file.
            throw notCalculated(
                    "its formulas, from cell " + firstFormula + " on, were saved as 0 without being calculated");
        }
        return found ? row : null;
    }

    private static InvalidInputException notCalculated(String cause) {
        return new InvalidInputException(
                cause + "; open the workbook in a spreadsheet program, recalculate and save it");
    }

    private boolean advance() throws IOException {
        if (!xml.find("row")) {
            return false;
        }
        row.start(xml.attribute("r").isEmpty() ? row.line() + 1 : Long.parseLong(xml.attribute("r")));
        columns = 0;
        while (xml.nextWithin("row")) {
            if (xml.is("c")) {
                readCell();
                columns++;
            }
        }
        return true;
    }

    private void readCell() throws IOException {
        for (int column = columnOf(xml.attribute("r")); columns < column; columns++) {
            row.add("");
        }
        String type = xml.attribute("t");
        DateStyle style = book.style(xml.attribute("s"));
        String value = null;
        boolean formula = false;
        while (xml.nextWithin("c")) {
            if (xml.is("f")) {
                formula = true;
            } else if (xml.is("v")) {
                value = xml.text().strip();
            } else if (xml.is("is")) {
                value = xml.richText();
            }
        }
        if (formula && (value == null || (value.isEmpty() && !type.equals("str")))) {
            uncalculated = uncalculated == null ? address() : uncalculated;
        } else if (formula) {
            firstFormula = firstFormula == null ? address() : firstFormula;
            calculated |= !"0".equals(value);
        }
        add(value == null ? "" : value, type, style);
    }

    private void add(String value, String type, DateStyle style) {
        switch (value.isEmpty() ? "str" : type) {
            case "s" -> row.add(book.sharedString(Integer.parseInt(value)));
            case "d" -> row.add(value.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", ""));
            case "e" -> row.add("#N/A");
            case "", "n" -> {
                if (style == DateStyle.NONE) {
                    row.add(Double.parseDouble(value));
                } else {
                    row.add(style.text(Double.parseDouble(value), book.countsFrom1904()));
                }
            }
            default -> row.add(value);
        }
    }

    /** The column, from 0, of an address such as {@code AB7}; negative if there is none. */
    private static int columnOf(String address) {
        int column = 0;
        for (int k = 0; k < address.length() && address.charAt(k) >= 'A'; k++) {
            column = 26 * column + (address.charAt(k) & 31);
            if (column > MOST_COLUMNS) {
                throw new IllegalArgumentException("there is no cell " + Words.quote(address));
            }
        }
        return column - 1;
    }

    private String address() {
        StringBuilder letters = new StringBuilder();
        for (int rest = columns + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.append((char) ('A' + (rest - 1) % 26));
        }
        return letters.reverse().append(row.line()).toString();
    }
}
