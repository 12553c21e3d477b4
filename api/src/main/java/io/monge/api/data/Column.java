package io.monge.api.data;

import io.monge.api.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a table: numbers, or text such as categories. Either may have missing values. Immutable. */
public final class Column {
    private final String name;
    private final double @Nullable [] numbers;
    private final List<String> texts;

    private Column(String name, double @Nullable [] numbers, List<String> texts) {
        this.name = name;
        this.numbers = numbers;
        this.texts = texts;
    }

    /** A column of numbers, in which NaN is a missing value. The array is copied. */
    public static Column ofNumbers(String name, double[] numbers) {
        return new Column(name, numbers.clone(), List.of());
    }

    /** A column of text, in which the empty string is a missing value. */
    public static Column ofTexts(String name, List<String> texts) {
        return new Column(name, null, List.copyOf(texts));
    }

    /** The column's heading. */
    public String name() {
        return name;
    }

    /** The number of rows. */
    public int size() {
        return numbers != null ? numbers.length : texts.size();
    }

    /** Whether it holds numbers. */
    public boolean isNumeric() {
        return numbers != null;
    }

    /**
     * A copy of the numbers, with NaN where one is missing.
     *
     * @throws InvalidInputException if the column holds text
     */
    public double[] numbers() {
        if (numbers == null) {
            throw new InvalidInputException("the column '" + name + "' holds text; choose a column of numbers");
        }
        return numbers.clone();
    }

    /** Each cell as text, which is empty where it is missing. Numbers are written out, so they can serve as categories. */
    public List<String> texts() {
        return numbers == null
                ? texts
                : Arrays.stream(numbers).mapToObj(Column::textOf).toList();
    }

    /** Different numbers give different texts, and a code keeps all its digits. */
    private static String textOf(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e18;
        return Double.isNaN(value) ? "" : whole ? Long.toString((long) value) : Double.toString(value);
    }
}
