package io.monge.core.interior;

import io.monge.api.spi.SolverContext;
import io.monge.core.program.Columns;
import io.monge.core.program.SparseCholesky;
import java.util.Arrays;

/** The Newton equations of a program with few variables for each equation, through a sparse factor of {@code A H^-1 A'}. */
final class SparseEquations implements NewtonEquations, AutoCloseable {
    private static final int REFINEMENTS = 2;

    /** A residual that has fallen to this share of the first needs no refinement. */
    private static final double ENOUGH = 1e-9;

    private final Columns matrix;
    private final SparseCholesky factor;
    private final double[] inverse;
    private final double[] lacking;

    SparseEquations(Columns matrix, int equations, SolverContext context) {
        this.matrix = matrix;
        factor = new SparseCholesky(matrix, equations, context);
        inverse = new double[matrix.count()];
        lacking = new double[equations];
    }

    @Override
    public void factor(double[] diagonal) {
        for (int k = 0; k < inverse.length; k++) {
            inverse[k] = 1 / diagonal[k];
        }
        factor.factor(inverse, new double[lacking.length]);
    }

    @Override
    public void solve(double[] g, double[] r, double[] dx, double[] dy) {
        for (int k = 0; k < dx.length; k++) {
            dx[k] = inverse[k] * g[k];
        }
        Arrays.fill(dy, 0);
        double first = 0;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= REFINEMENTS; round++) {
            System.arraycopy(r, 0, lacking, 0, r.length);
            for (int k = 0; k < dx.length; k++) {
                matrix.addTo(k, -dx[k], lacking);
            }
            double size = 0;
            for (double value : lacking) {
                size += Math.abs(value);
            }
            first = round == 0 ? size : first;
            if (!(size < 0.5 * before) || size <= ENOUGH * first) {
                return;
            }
            before = size;
            factor.solve(lacking);
            for (int k = 0; k < dx.length; k++) {
                dx[k] += inverse[k] * matrix.dot(k, lacking);
            }
            for (int q = 0; q < dy.length; q++) {
                dy[q] += lacking[q];
            }
        }
    }

    @Override
    public void close() {
        factor.close();
    }
}
