package io.monge.core.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;

/** The check that a constraint's matrix fits the problem. */
final class Shapes {
    private Shapes() {}

    static void require(Matrix matrix, Geometry geometry, String what) {
        if (matrix.rows() != geometry.rows() || matrix.columns() != geometry.columns()) {
            throw new InvalidInputException("the " + what + " matrix is " + matrix.rows() + " by " + matrix.columns()
                    + " but the plan is " + geometry.rows() + " by " + geometry.columns()
                    + "; give it a row for each source and a column for each target");
        }
    }
}
