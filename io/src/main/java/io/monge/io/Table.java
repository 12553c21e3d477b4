package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.io.layout.Reading;
import io.monge.io.layout.Role;
import io.monge.io.layout.StoredTable;
import io.monge.io.options.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, once its titles, header, footnotes and totals have been told from its data. Ask it for the shape
 * that you need. Each method refuses, with an {@link InvalidInputException} that names the file, a value that it needs
 * and that is missing or wrong. Immutable.
 */
public final class Table {
    final StoredTable stored;
    private final List<Integer> itemShape;
    private final Matrix.@Nullable EntryFunction opacity;

    Table(StoredTable stored, List<Integer> itemShape, Matrix.@Nullable EntryFunction opacity) {
        this.stored = stored;
        this.itemShape = List.copyOf(itemShape);
        this.opacity = opacity;
    }

    /** The file's name, for messages. */
    public String name() {
        return stored.reading().name();
    }

    /** The number of rows of data. */
    public int rows() {
        return stored.rows();
    }

    /** What the rows are called. */
    public Labels rowLabels() {
        return stored.rowLabels();
    }

    /** The number of columns that hold numbers. */
    public int numberColumns() {
        return stored.columnsOf(Role.NUMBER).length;
    }

    /** Whether there is a column with this name, in any case, or at this position from 1. */
    public boolean has(String column) {
        return stored.find(column).isPresent();
    }

    /** The shape of one row, for an array of two or more dimensions, such as 28 by 28 for images; otherwise empty. */
    public List<Integer> itemShape() {
        return itemShape;
    }

    /** Whether the file is an image. Its {@link #matrix()} is then each pixel's brightness, times its opacity. */
    public boolean isImage() {
        return opacity != null;
    }

    /** For an image, how dark each pixel is, from 0 to 255. A transparent pixel is neither bright nor dark. */
    public Matrix darkness() {
        Matrix.EntryFunction cover = opacity;
        if (cover == null) {
            throw stored.reading().refusal("it is not an image; give a PNG or JPEG file");
        }
        Matrix brightness = matrix().values();
        return Matrix.generate(
                brightness.rows(),
                brightness.columns(),
                (y, x) -> Math.max(0, 255 * cover.at(y, x) - brightness.get(y, x)));
    }

    /** Every column but totals and empty ones, as numbers or as text, with their missing values. */
    public List<Column> columns() {
        return IntStream.range(0, stored.roles().size())
                .filter(column -> stored.roles().get(column) != Role.TOTAL
                        && !(stored.roles().get(column) == Role.EMPTY
                                && stored.nameOf(column).isEmpty()))
                .mapToObj(stored::column)
                .toList();
    }

    /**
     * An array with all its axes, one cell a row in row-major order. The columns {@code axis0}, {@code axis1} and so on
     * hold the cell's indices, from 0, and the last, {@code value}, its number. Any other table has two axes.
     */
    public List<Column> cells() {
        Matrix values = matrix().values();
        int width = values.columns();
        if ((long) values.rows() * width > Integer.MAX_VALUE - 8) {
            throw stored.reading().refusal("it has more than 2 billion cells; split it");
        }
        int count = values.rows() * width;
        List<Integer> shape = new ArrayList<>(List.of(values.rows()));
        shape.addAll(
                itemShape.stream().reduce(1, Math::multiplyExact) == width && !itemShape.isEmpty()
                        ? itemShape
                        : List.of(width));
        List<Column> columns = new ArrayList<>();
        int stride = count;
        for (int length : shape) {
            stride /= length;
            int step = stride;
            columns.add(Column.ofNumbers(
                    "axis" + columns.size(),
                    IntStream.range(0, count)
                            .map(k -> k / step % length)
                            .asDoubleStream()
                            .toArray()));
        }
        columns.add(Column.ofNumbers(
                "value",
                IntStream.range(0, count)
                        .mapToDouble(k -> values.get(k / width, k % width))
                        .toArray()));
        return List.copyOf(columns);
    }

    /** The columns of numbers as points, one a row. {@link PointColumns} offers more. */
    public LabelledPoints points() {
        return PointColumns.all().read(List.of(this)).get(0);
    }

    /** The columns of numbers, with the labels of their rows and columns. */
    public LabelledMatrix matrix() {
        int[] columns = valueColumns();
        stored.noteLeftOut(columns, "");
        return matrix(stored.completeIn(columns), columns);
    }

    /** A matrix has no use for a column that is all missing, but would change its shape without it. */
    private int[] valueColumns() {
        int[] numbers = stored.columnsOf(Role.NUMBER);
        return IntStream.range(0, stored.roles().size())
                .filter(column -> stored.roles().get(column) == Role.NUMBER
                        || (stored.roles().get(column) == Role.EMPTY
                                && numbers.length > 0
                                && column > numbers[0]
                                && column < numbers[numbers.length - 1]
                                && !stored.names().isEmpty()
                                && !stored.nameOf(column).isEmpty()))
                .toArray();
    }

    private static LabelledMatrix matrix(StoredTable table, int[] columns) {
        Matrix values = table.matrix(columns);
        List<String> names = table.names().isEmpty()
                ? List.of()
                : Arrays.stream(columns).mapToObj(table::nameOf).toList();
        return new LabelledMatrix(values, table.rowLabels(), new Labels(columns.length, names));
    }

    /** The matrix with the given rows and columns, in their order: by label where both have labels, and otherwise by position. */
    public Matrix matrix(Labels rows, Labels columns) {
        int[] used = valueColumns();
        stored.noteLeftOut(used, "");
        LabelledMatrix own = matrix(stored, used);
        int[] rowOrder = LineUp.order(own.rows(), rows, "rows", stored.reading());
        int[] columnOrder = LineUp.order(own.columns(), columns, "columns", stored.reading());
        return LineUp.isIdentity(rowOrder, own.rows()) && LineUp.isIdentity(columnOrder, own.columns())
                ? own.values()
                : Matrix.generate(rowOrder.length, columnOrder.length, (i, j) -> own.values()
                        .get(rowOrder[i], columnOrder[j]));
    }

    /** This table with only one of its columns as numbers. It refuses a column that it does not {@linkplain #has have}. */
    public Table narrowedTo(String column) {
        OptionalInt found = stored.find(column);
        if (found.isEmpty()) {
            throw stored.reading()
                    .refusal("it has no column '" + column + "'; give a name from its header, or a position from 1");
        }
        return new Table(stored.withOnly(found.getAsInt()), List.of(), null);
    }

    /** A number for each of the given lines, from the table's one column or one row of numbers, matched likewise. */
    public double[] values(Labels lines) {
        LabelledMatrix own = matrix(stored, stored.columnsOf(Role.NUMBER));
        Matrix values = own.values();
        if (values.rows() > 1 && values.columns() > 1) {
            Reading reading = stored.reading();
            throw new InvalidInputException(name() + " has " + values.columns()
                    + " columns of numbers, not one; choose one with " + reading.spell(Setting.WEIGHT_COLUMN)
                    + ", or set " + reading.spell(Setting.DECIMAL) + " if its commas are decimal marks");
        }
        boolean down = values.columns() == 1;
        return Arrays.stream(LineUp.order(down ? own.rows() : own.columns(), lines, "values", stored.reading()))
                .mapToDouble(k -> down ? values.get(k, 0) : values.get(0, k))
                .toArray();
    }

    /** As {@link #values}, for weights: finite, not negative, and not all zero. */
    public double[] weights(Labels lines) {
        return checkedWeights(values(lines), lines);
    }

    /** The weights of a grid's cells, from an image or a matrix of that shape, row by row. */
    public double[] gridWeights(int height, int width) {
        Matrix values = matrix().values();
        if (values.rows() != height || values.columns() != width) {
            throw new InvalidInputException(name() + " is " + values.rows() + " by " + values.columns() + ", not "
                    + height + " by " + width + "; correct the grid");
        }
        return checkedWeights(
                IntStream.range(0, height * width)
                        .mapToDouble(k -> values.get(k / width, k % width))
                        .toArray(),
                Labels.unnamed(height * width));
    }

    double[] checkedWeights(double[] weights, Labels labels) {
        for (int k = 0; k < weights.length; k++) {
            if (!(weights[k] >= 0 && Double.isFinite(weights[k]))) {
                throw stored.reading()
                        .refusal("the weight of "
                                + (labels.areMeaningful() ? "'" + labels.get(k) + "'" : "entry " + k + " (from 0)")
                                + " is " + Messages.number(weights[k]) + "; weights must be finite and not negative");
            }
        }
        if (Sums.of(weights) == 0) {
            throw stored.reading().refusal("the weights are all zero; give at least one above zero");
        }
        return weights;
    }
}
