package io.monge.cli.input;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Resources;
import io.monge.cli.read.DataFiles;
import io.monge.cli.read.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Vectors and matrices from tables, lined up with a problem's rows and columns by label where both have labels. */
public final class Inputs {
    private Inputs() {}

    /** Builds something from a table, and puts the file's name before a refusal. */
    public static <T> T from(Table table, Supplier<T> builder) {
        try {
            return builder.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(table.file() + ": " + e.getMessage(), e);
        }
    }

    /** A matrix's entries in row-major order. */
    public static double[] flatten(Matrix matrix) {
        double[] flat = new double[Math.multiplyExact(matrix.rows(), matrix.columns())];
        matrix.forEachStored((i, j, value) -> flat[i * matrix.columns() + j] = value);
        return flat;
    }

    /** The labels of a table's rows. */
    public static Labels rowLabels(Table table) {
        return new Labels(table.rows(), table.labels());
    }

    /** The labels of the columns of a table's matrix. */
    public static Labels columnLabels(Table table, Matrix matrix) {
        return new Labels(matrix.columns(), table.valueNames());
    }

    /**
     * A weight for each of the given lines, from a table's one column or one row.
     *
     * @param column the column to take if the table has it
     */
    public static double[] weights(Table table, Labels lines, @Nullable String column) {
        return checkedWeights(table, vector(table, lines, column), lines);
    }

    /** As {@link #weights}, for numbers of any sign. */
    public static double[] vector(Table table, Labels lines, @Nullable String column) {
        OptionalInt named = column == null ? OptionalInt.empty() : table.find(column);
        Matrix matrix = table.matrix(named.isPresent() ? List.of(named.getAsInt()) : table.numericColumns());
        if (matrix.rows() > 1 && matrix.columns() > 1) {
            throw new InvalidInputException(table.file() + " has " + matrix.columns() + " columns of numbers, not one;"
                    + " choose one with --weight-column, or add --decimal comma if its commas are decimal marks");
        }
        Labels own = matrix.columns() == 1
                ? rowLabels(table)
                : new Labels(
                        matrix.columns(),
                        table.names().isEmpty()
                                ? List.of()
                                : table.numericColumns().stream()
                                        .map(table::nameOf)
                                        .toList());
        double[] values = flatten(matrix);
        return Arrays.stream(order(table, own, lines, "values"))
                .mapToDouble(k -> values[k])
                .toArray();
    }

    /** Refuses weights that are negative or not finite, or all zero. */
    public static double[] checkedWeights(Table table, double[] weights, Labels labels) {
        for (int k = 0; k < weights.length; k++) {
            if (!(weights[k] >= 0 && Double.isFinite(weights[k]))) {
                throw new InvalidInputException(table.file() + ": the weight of "
                        + (labels.areMeaningful() ? "'" + labels.get(k) + "'" : "entry " + k + " (from 0)") + " is "
                        + Messages.number(weights[k]) + "; weights must be finite and not negative");
            }
        }
        if (Sums.of(weights) == 0) {
            throw new InvalidInputException(table.file() + ": the weights are all zero; give at least one above zero");
        }
        return weights;
    }

    /** A table's matrix, with its rows and columns in the order of the given ones where the shapes agree. */
    public static Matrix aligned(Table table, Labels rows, Labels columns) {
        Matrix matrix = table.matrix();
        boolean named = !table.labels().isEmpty() || !table.names().isEmpty();
        if (!named || matrix.rows() != rows.size() || matrix.columns() != columns.size()) {
            return matrix;
        }
        int[] rowOrder = order(table, rowLabels(table), rows, "rows");
        int[] columnOrder = order(table, columnLabels(table, matrix), columns, "columns");
        return Matrix.generate(matrix.rows(), matrix.columns(), (i, j) -> matrix.get(rowOrder[i], columnOrder[j]));
    }

    /** For each wanted line, where the table has it. */
    private static int[] order(Table table, Labels own, Labels wanted, String what) {
        Map<String, Integer> positions = new HashMap<>();
        for (int k = 0; k < own.names().size(); k++) {
            positions.put(Table.key(own.get(k)), k);
        }
        List<String> absent = wanted.names().stream()
                .filter(label -> !positions.containsKey(Table.key(label)))
                .toList();
        // Mere row numbers match by label only if they are the other side's numbers in another order.
        boolean byLabel = !own.names().equals(wanted.names())
                && !own.names().isEmpty()
                && !wanted.names().isEmpty()
                && (absent.isEmpty() || (own.areMeaningful() && wanted.areMeaningful()));
        if (byLabel && !absent.isEmpty()) {
            throw new InvalidInputException(table.file() + " has no " + what + " for " + Messages.list(absent)
                    + "; give it the same labels as the problem, or no labels to go by position");
        } else if (own.size() != wanted.size()) {
            throw new InvalidInputException(
                    table.file() + " has " + own.size() + " " + what + " but " + wanted.size()
                            + " are needed; give exactly one for each, and check for a header or a total that was read as data");
        }
        int[] order = IntStream.range(0, wanted.size())
                .map(k -> byLabel ? positions.getOrDefault(Table.key(wanted.get(k)), k) : k)
                .toArray();
        if (Arrays.stream(order).distinct().count() < order.length) {
            throw new InvalidInputException(
                    table.file()
                            + ": its labels are in another order and some repeat, so they cannot be matched; make them distinct");
        }
        return order;
    }

    /** A grid from {@code HxW}, or any number of lengths. */
    public static GridGeometry grid(String shape) {
        if (!shape.matches("[0-9]{1,9}([xX][0-9]{1,9})*")) {
            throw new InvalidInputException(
                    "--grid '" + shape + "' is not a shape; give height and width, as in 28x28");
        }
        return Geometry.grid(Arrays.stream(shape.split("[xX]", -1))
                .mapToInt(Integer::parseInt)
                .toArray());
    }

    /** What a constraint's parameters may refer to: files, and the problem's labels. */
    public static Resources resources(DataFiles files, Labels rows, Labels columns) {
        return new Resources() {
            @Override
            public Matrix matrix(String name) {
                return aligned(files.read(name), rows, columns);
            }

            @Override
            public double[] rowValues(String name) {
                Table table = files.read(name);
                boolean picture = table.rows() > 1
                        && table.rows() < rows.size()
                        && (long) table.rows() * table.numericColumns().size() == rows.size();
                return picture ? flatten(table.matrix()) : vector(table, rows, null);
            }

            @Override
            public int row(String label) {
                return rows.indexOf(label, "source");
            }

            @Override
            public int column(String label) {
                return columns.indexOf(label, "target");
            }
        };
    }
}
