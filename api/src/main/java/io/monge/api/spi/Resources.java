package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.geometry.Matrix;
import java.util.Arrays;
import java.util.List;

/** What a parameter's value may refer to. The host supplies it, since the library reads no files. */
public interface Resources {
    /** No matrices, and rows and columns by index alone. */
    Resources NONE = new Resources() {};

    /** The matrix with this name, which on the command line is a file's path. */
    default Matrix matrix(String name) {
        throw new InvalidInputException("no matrix named '" + name + "' is available; supply it through Resources");
    }

    /** The named vector, with a value for each source. By default it is a matrix of one row or one column. */
    default double[] rowValues(String name) {
        Matrix matrix = matrix(name);
        if (matrix.rows() > 1 && matrix.columns() > 1) {
            throw new InvalidInputException("'" + name + "' is a " + matrix + "; give one row or one column");
        }
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The columns of the table with this name. It needs API revision 4, as do the two methods for groups. */
    default List<Column> table(String name) {
        throw new InvalidInputException("no table named '" + name + "' is available; supply it through Resources");
    }

    /** Each source's group, from the column or the file with this name. */
    default List<String> rowGroups(String name) {
        List<Column> table = table(name);
        return table.get(table.size() - 1).texts();
    }

    /** Each target's group, likewise. */
    default List<String> columnGroups(String name) {
        List<Column> table = table(name);
        return table.get(table.size() - 1).texts();
    }

    /** The index of the source with this label; by default the label must be an index from 0. */
    default int row(String label) {
        return index(label);
    }

    /** The index of the target with this label; by default the label must be an index from 0. */
    default int column(String label) {
        return index(label);
    }

    private static int index(String label) {
        if (!label.matches("[0-9]{1,9}")) {
            throw new InvalidInputException("'" + label + "' is not an index; give a whole number, counting from 0");
        }
        return Integer.parseInt(label);
    }
}
