package io.monge.api.transport;

import io.monge.api.WarmStart;

/**
 * The dual variables of the margins, in the units of the costs: f for the rows and g for the columns. They certify the
 * objective, which can be accurate while they are not: for its slopes in the weights, use the problem's
 * {@link Gradients}. Under a regularizer, a point without weight may have minus infinity.
 */
public final class Potentials implements WarmStart {
    private final double[] row;
    private final double[] column;

    private Potentials(double[] row, double[] column) {
        this.row = row;
        this.column = column;
    }

    /** Copies the two vectors. */
    public static Potentials of(double[] row, double[] column) {
        return new Potentials(row.clone(), column.clone());
    }

    /** A copy of the row potential. */
    public double[] row() {
        return row.clone();
    }

    /** A copy of the column potential. */
    public double[] column() {
        return column.clone();
    }
}
