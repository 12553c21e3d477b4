package io.monge.io.layout;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways of writing numbers: {@code 1,234.5} and {@code 1.234,5}. */
public enum NumberStyle {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(inf|infinity|infty|\\u221e|1\\.#inf0*|\\.inf)");

    private final char mark;
    private final Pattern grouped;

    NumberStyle(char mark, char separator) {
        this.mark = mark;
        String between = "[" + separator + " '\\u2019\\u00a0\\u202f\\u2009]";
        // Groups of three, or of two before the last three as in India.
        grouped = Pattern.compile("([+-]?[1-9][0-9]{0,2}(?:(?:" + between + "[0-9]{3}){1,9}|(?:" + between
                + "[0-9]{2}){1,9}" + between + "[0-9]{3}))([" + mark + "][0-9]*)?");
    }

    /** The value of a trimmed cell, or NaN if it is not a number in this style. */
    public double parse(String cell) {
        if (cell.isEmpty() || (Character.isLetter(cell.charAt(0)) && Character.toLowerCase(cell.charAt(0)) != 'i')) {
            return Double.NaN;
        } else if (isPlain(cell)) {
            try {
                double value = JavaDoubleParser.parseDouble(mark == '.' ? cell : cell.replace(mark, '.'));
                // An overflow is no way to spell "barred".
                return Double.isInfinite(value) ? Double.NaN : value;
            } catch (NumberFormatException e) {
                return Double.NaN;
            }
        } else if (cell.indexOf('−') >= 0) {
            return parse(cell.replace('−', '-'));
        } else if (isShortDecimal(cell) && cell.indexOf('.') + 4 != cell.length()) {
            // A decimal point, which the other style could only take for a separator before three digits.
            return Double.NaN;
        } else if (INFINITY.matcher(cell).matches()) {
            return cell.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Matcher parts = grouped.matcher(cell);
        return parts.matches()
                ? parse(parts.group(1).replaceAll("[^0-9+-]", "") + Objects.toString(parts.group(2), ""))
                : Double.NaN;
    }

    char mark() {
        return mark;
    }

    private boolean isPlain(String cell) {
        boolean digit = false;
        for (int k = 0; k < cell.length(); k++) {
            char c = cell.charAt(k);
            if (c >= '0' && c <= '9') {
                digit = true;
            } else if (c != mark && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return false;
            }
        }
        return digit;
    }

    static boolean isNumber(String cell) {
        return isShortDecimal(cell) || !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** The usual cell, told without parsing it: judging a table's layout asks about each cell several times. */
    private static boolean isShortDecimal(String cell) {
        int length = cell.length();
        int digits = 0;
        int marks = 0;
        for (int k = 0; k < length; k++) {
            char c = cell.charAt(k);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c == '.' ? ++marks > 1 : c != '-' || k > 0) {
                return false;
            }
        }
        return digits > 0 && digits < 300;
    }

    /**
     * The style that the user set, or else that of a sample's columns of numbers.
     *
     * @param commaIsLikely whether the delimiter is the one that goes with decimal commas
     * @throws InvalidInputException if every telling cell reads both ways, and neither is the usual one
     */
    static NumberStyle detect(List<Cells> sample, Role[] roles, boolean commaIsLikely, Reading reading) {
        if (reading.options().decimalMark().isPresent()) {
            return reading.options().decimalMark().get() == ',' ? COMMA : POINT;
        }
        long lead = 0;
        boolean evidence = false;
        String doubt = null;
        String slightDoubt = null;
        for (int column = 0; column < roles.length; column++) {
            String twoWays = null;
            boolean smallWhole = false;
            for (Cells row : roles[column] == Role.NUMBER ? sample : List.<Cells>of()) {
                String cell = row.isStored(column)
                        ? ""
                        : Double.isNaN(row.plainNumber(column, '.'))
                                ? Quantity.of(row.get(column)).digits()
                                : row.get(column);
                double point = POINT.parse(cell);
                double comma = COMMA.parse(cell);
                if (Double.isNaN(point) != Double.isNaN(comma)) {
                    lead += Double.isNaN(comma) ? 1 : -1;
                    evidence = true;
                } else if (point == comma) {
                    smallWhole |= Math.abs(point) < 1000 && Math.abs(point) >= 10;
                } else if (row.get(column).startsWith("$") || row.get(column).startsWith("£")) {
                    // Dollars and pounds come with a decimal point.
                    evidence = true;
                } else if (!Double.isNaN(point) && twoWays == null) {
                    twoWays = "line " + row.line() + ": " + Words.quote(cell) + " could be " + Messages.number(point)
                            + " or " + Messages.number(comma);
                }
            }
            // 1.234 is taken as a decimal unless it stands among whole numbers in a file with semicolons.
            if (doubt == null && twoWays != null && (twoWays.contains(",") || (commaIsLikely && smallWhole))) {
                doubt = twoWays;
            }
            slightDoubt = slightDoubt == null && commaIsLikely ? twoWays : slightDoubt;
        }
        String remedy = "say whether the decimal mark is a point or a comma with " + reading.spell(Setting.DECIMAL);
        if (!evidence && doubt != null) {
            throw new InvalidInputException(doubt + "; " + remedy);
        } else if (!evidence && slightDoubt != null) {
            reading.note(slightDoubt + ", and was read as the first; " + remedy);
        }
        return lead < 0 ? COMMA : POINT;
    }

    /** Whether a row of two cells could be one number that a decimal comma has split. */
    static boolean couldBeOneNumber(Cells row) {
        return row.get(0).matches("[+-]?[0-9]+") && row.get(1).matches("[0-9]*");
    }

    static String oneOrTwo(Reading reading) {
        return "give a comma to " + reading.spell(Setting.DECIMAL) + " for one number, or to "
                + reading.spell(Setting.DELIMITER) + " for two";
    }

    /** One column of decimal commas splits into two of whole numbers; a leading zero in the second gives it away. */
    static void requireNoSplitDecimals(List<Cells> data, Reading reading) {
        if (reading.options().delimiter().isPresent()
                || reading.options().decimalMark().isPresent()
                || !data.stream().allMatch(NumberStyle::couldBeOneNumber)) {
            return;
        }
        for (Cells row : data) {
            if (row.get(1).matches("0[0-9]+|[0-9]{7,}") || row.get(0).equals("-0")) {
                throw new InvalidInputException("line " + row.line() + ": " + Words.quote(row.get(0) + "," + row.get(1))
                        + " could be one number or two; " + oneOrTwo(reading));
            }
        }
    }
}
