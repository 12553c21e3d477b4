package io.monge.api.compute;

/** Dense linear systems of a few dozen unknowns. */
public final class SmallSystems {
    private SmallSystems() {}

    /** Solves a symmetric positive definite system by elimination. It overwrites both, and returns the right side. */
    public static double[] solvePositiveDefinite(double[][] matrix, double[] right) {
        int count = right.length;
        for (int c = 0; c < count; c++) {
            for (int d = c + 1; d < count; d++) {
                double factor = matrix[d][c] / matrix[c][c];
                for (int e = c; e < count; e++) {
                    matrix[d][e] -= factor * matrix[c][e];
                }
                right[d] -= factor * right[c];
            }
        }
        for (int c = count - 1; c >= 0; c--) {
            for (int e = c + 1; e < count; e++) {
                right[c] -= matrix[c][e] * right[e];
            }
            right[c] /= matrix[c][c];
        }
        return right;
    }
}
