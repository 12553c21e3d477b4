package io.monge.api.data;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;

/**
 * A matrix with what its rows and columns are called.
 *
 * @param values the numbers
 * @param rows a label for each row
 * @param columns a label for each column
 */
public record LabelledMatrix(Matrix values, Labels rows, Labels columns) {

    /** Refuses labels that do not fit the matrix. */
    public LabelledMatrix {
        if (rows.size() != values.rows() || columns.size() != values.columns()) {
            throw new InvalidInputException("there are " + rows.size() + " row labels and " + columns.size()
                    + " column labels for a " + values + "; give one for each row and each column");
        }
    }
}
