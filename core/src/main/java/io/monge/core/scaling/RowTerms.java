package io.monge.core.scaling;

import io.monge.api.compute.Kernels;

/**
 * What one evaluated row adds to the objective and to its dual.
 *
 * @param cost the row's {@code <C, P>}
 * @param levelProduct the sum of each entry times its level
 * @param regularizerSum the sum of {@code W (phi(P / W) - phi(0))}
 */
record RowTerms(double cost, double levelProduct, double regularizerSum) {
    static RowTerms of(Line line, PreparedProblem prepared) {
        Kernels kernels = prepared.kernels;
        RowCells cells = line.cells;
        double levelProduct = kernels.weightedSum(cells.base, line.entries, cells.length) + line.shift * line.mass;
        // Unclamped, entropy's logarithms are the levels themselves.
        boolean known = prepared.regularizer.isEntropic() && !prepared.clamped;
        return new RowTerms(
                kernels.weightedSum(cells.row.values(), line.entries, cells.length),
                levelProduct,
                known ? levelProduct - line.mass : sumValues(line, prepared));
    }

    private static double sumValues(Line line, PreparedProblem prepared) {
        Kernels kernels = prepared.kernels;
        int count = line.cells.length;
        double[] values = line.cells.scratch;
        prepared.regularizer.values(kernels, line.densities(), values, count);
        double empty = prepared.emptyValue;
        for (int k = 0; k < count; k++) {
            values[k] -= empty;
        }
        if (prepared.domain.lower() == 0) {
            kernels.whereAbove(line.entries, 0, values, 0, values, count);
        }
        return prepared.reference == null ? kernels.sum(values, count) : kernels.dot(values, line.cells.weights, count);
    }
}
