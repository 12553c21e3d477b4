package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Resources;
import io.monge.cli.run.InputFiles;
import io.monge.io.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Small steps from what a command line gives to the parts of a problem. */
public final class Inputs {
    private Inputs() {}

    /** Builds something from a table, and puts the file's name before a refusal. */
    static <T> T from(Table table, Supplier<T> builder) {
        try {
            return builder.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(table.name() + ": " + e.getMessage(), e);
        }
    }

    /** A matrix's entries in row-major order. */
    static double[] flatten(Matrix matrix) {
        double[] flat = new double[Math.multiplyExact(matrix.rows(), matrix.columns())];
        matrix.forEachStored((i, j, value) -> flat[i * matrix.columns() + j] = value);
        return flat;
    }

    /** A grid from {@code HxW}, or any number of lengths. */
    static GridGeometry grid(String shape) {
        if (!shape.matches("[0-9]{1,9}([xX][0-9]{1,9})*")) {
            throw new InvalidInputException(
                    "--grid '" + shape + "' is not a shape; give height and width, as in 28x28");
        }
        return Geometry.grid(Arrays.stream(shape.split("[xX]", -1))
                .mapToInt(Integer::parseInt)
                .toArray());
    }

    /** What a constraint's parameters may refer to: files, and the problem's labels. */
    public static Resources resources(InputFiles files, Labels rows, Labels columns) {
        return resources(files, rows, columns, List.of());
    }

    /** Likewise, and the columns of the sources' and the targets' own tables, if there are any. */
    static Resources resources(InputFiles files, Labels rows, Labels columns, List<Table> sides) {
        return new Resources() {
            @Override
            public List<Column> table(String name) {
                return files.read(name).columns();
            }

            @Override
            public List<String> rowGroups(String name) {
                return new Groups(files, sides.isEmpty() ? null : sides.get(0), rows, "source").named(name);
            }

            @Override
            public List<String> columnGroups(String name) {
                return new Groups(files, sides.isEmpty() ? null : sides.get(1), columns, "target").named(name);
            }

            @Override
            public Matrix matrix(String name) {
                Table table = files.read(name);
                boolean fits = table.rows() == rows.size() && table.numberColumns() == columns.size();
                boolean covers = table.rows() >= rows.size() && table.numberColumns() >= columns.size();
                // A plugin's matrix need not have the plan's shape, and a constraint that needs it says so itself.
                return fits || (covers && files.dropsIncompleteRows() && rows.size() > 0)
                        ? table.matrix(rows, columns)
                        : table.matrix().values();
            }

            @Override
            public double[] rowValues(String name) {
                Table table = files.read(name);
                boolean picture = table.rows() > 1
                        && table.rows() < rows.size()
                        && (long) table.rows() * table.numberColumns() == rows.size();
                return picture ? flatten(table.matrix().values()) : table.values(rows);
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
