package io.monge.io.layout;

import io.monge.io.spi.Cells;

/**
 * A number as people write it in a cell: perhaps as a percentage, with a currency, with a footnote's mark, or as true or
 * false.
 *
 * @param digits the bare number
 * @param unit a percent sign, a currency's sign or {@link #TRUTH}; empty for none
 * @param marked whether it had a footnote's mark, such as a star or "[p]"
 */
record Quantity(String digits, String unit, boolean marked) {
    static final String PERCENT = "%";
    static final String TRUTH = "true or false";

    /** The cell taken apart. If it is no quantity, the digits are no number. */
    static Quantity of(String cell) {
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return new Quantity(cell.length() == 4 ? "1" : "0", TRUTH, false);
        }
        String rest = withoutMark(cell);
        boolean marked = rest.length() < cell.length();
        if (rest.endsWith(PERCENT)) {
            return new Quantity(trim(rest.substring(0, rest.length() - 1)), PERCENT, marked);
        }
        // Accountants put a negative amount in brackets.
        boolean bracketed = rest.startsWith("(") && rest.endsWith(")");
        String amount = bracketed ? rest.substring(1, rest.length() - 1) : rest;
        int at = amount.startsWith("-") || amount.startsWith("+") ? 1 : 0;
        int sign = isCurrency(amount, at) ? at : isCurrency(amount, amount.length() - 1) ? amount.length() - 1 : -1;
        if (sign < 0) {
            return new Quantity(rest, "", marked);
        }
        String digits = trim(amount.substring(0, sign)) + trim(amount.substring(sign + 1));
        return new Quantity(bracketed ? "-" + digits : digits, amount.substring(sign, sign + 1), marked);
    }

    private static boolean isCurrency(String text, int at) {
        return at >= 0 && at < text.length() && Character.getType(text.charAt(at)) == Character.CURRENCY_SYMBOL;
    }

    private static String withoutMark(String cell) {
        int end = cell.length();
        while (end > 1 && "*†‡".indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        int open = cell.endsWith("]") ? cell.lastIndexOf('[') : -1;
        if (cell.endsWith(")")
                && cell.length() > 3
                && cell.charAt(end - 3) == '('
                && Character.isLetter(cell.charAt(end - 2))) {
            open = end - 3;
        }
        return open > 0 && end - open <= 10 ? trim(cell.substring(0, open)) : cell.substring(0, end);
    }

    private static String trim(String text) {
        return text.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
    }

    /** The value, with a percentage as a fraction; NaN if the digits are no number in this style. */
    double value(NumberStyle style) {
        double number = style.parse(digits);
        return unit.equals(PERCENT) ? number / 100 : number;
    }

    /** Whether a cell is a quantity in either style. */
    static boolean isIn(Cells row, int column) {
        if (!Double.isNaN(row.plainNumber(column, '.'))) {
            return true;
        }
        String cell = row.get(column);
        return !cell.isEmpty() && NumberStyle.isNumber(of(cell).digits);
    }

    /** A cell's value if it is a whole number without any unit; otherwise NaN. */
    static double wholeIn(Cells row, int column) {
        double value = row.plainNumber(column, '.');
        return value == Math.rint(value)
                        && (row.isStored(column) || row.get(column).indexOf('.') < 0)
                ? value
                : Double.NaN;
    }
}
