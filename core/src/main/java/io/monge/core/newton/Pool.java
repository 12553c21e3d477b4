package io.monge.core.newton;

import io.monge.core.program.CellProgram;
import io.monge.core.program.Columns;
import io.monge.core.program.Terms;

/** Cells that share the mean of their levels. Their part of the Hessian is {@code slope * column * column'}. */
final class Pool {
    static final int MOST = 64;

    /** The sum of the cells' columns of A. */
    double[] column = new double[0];

    double slope;

    /** In row-major order. */
    private final int[] cells;

    Pool(int[] cells) {
        this.cells = cells;
    }

    /** Takes over its cells' slopes. */
    void gather(CellProgram program, double[][] slopes, int totals) {
        Terms.Cursor row = program.terms.cursor();
        Columns columns = new Columns();
        column = new double[totals];
        for (int k = 0; k < cells.length; k++) {
            int i = cells[k] / program.columns;
            int j = cells[k] % program.columns;
            if (k == 0 || cells[k - 1] / program.columns != i) {
                row.load(i);
            }
            row.appendTo(columns, j);
            columns.addTo(k, 1, column);
            slope += slopes[i][j] / cells.length / cells.length;
            slopes[i][j] = 0;
        }
    }
}
