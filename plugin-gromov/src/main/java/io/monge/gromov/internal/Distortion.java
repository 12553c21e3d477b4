package io.monge.gromov.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The quadratic form {@code E(P) = alpha * sum loss(S_ik, T_jl) P_ij P_kl}. Its gradient G is linear in the plan, and
 * {@code E(P) = <G(P), P> / 2}.
 */
record Distortion(Relations sources, Relations targets, double alpha, SolverContext context) {
    int rows() {
        return sources.size();
    }

    int columns() {
        return targets.size();
    }

    /**
     * Adds the gradient at a matrix of any sign. It takes time in proportion to the rows in which that has entries, which
     * are few for the difference between one vertex and the next.
     */
    void addGradient(Matrix plan, double[][] gradient) {
        Kernels kernels = context.kernels();
        int n = columns();
        boolean[] isUsed = new boolean[rows()];
        plan.forEachStored((i, j, mass) -> isUsed[i] |= mass != 0);
        int[] used = IntStream.range(0, rows()).filter(i -> isUsed[i]).toArray();
        if (used.length == 0) {
            return;
        }
        boolean symmetric = sources.isSymmetric() && targets.isSymmetric();
        Matrix forward = cross(sources.cross, plan, used, targets.crossTransposed);
        Matrix backward = symmetric ? forward : cross(sources.crossTransposed, plan, used, targets.cross);
        double[] sent = Plan.of(plan).rowSums();
        double[] received = Plan.of(plan).columnSums();
        double[] ofColumns = new double[n];
        Arrays.setAll(ofColumns, j -> kernels.dot(targets.own[j], received, n));
        context.workers().forEach(rows(), 4L * n, (from, to) -> {
            double[] one = new double[n];
            double[] other = new double[n];
            for (int i = from; i < to; i++) {
                double ofRow = kernels.dot(sources.own[i], sent, sent.length);
                forward.copyRow(i, one);
                backward.copyRow(i, other);
                double[] row = gradient[i];
                for (int j = 0; j < n; j++) {
                    row[j] += alpha * (ofRow + ofColumns[j] - one[j] - other[j]);
                }
            }
        });
    }

    /** {@code left P right}, by the plan's rows in use. */
    private Matrix cross(double[][] left, Matrix plan, int[] used, double[][] right) {
        int n = columns();
        Matrix half;
        if (plan.isSparse()) {
            int[] columns = new int[n];
            double[] masses = new double[n];
            half = Matrix.ofRows(used.length, n, (r, out) -> {
                Arrays.fill(out, 0);
                int count = plan.copyStored(used[r], masses);
                plan.copyStoredColumns(used[r], columns);
                for (int e = 0; e < count; e++) {
                    context.kernels().addScaled(masses[e], right[columns[e]], out, n);
                }
            });
        } else {
            half = context.linearMap(Matrix.ofRows(used.length, n, (r, out) -> plan.copyRow(used[r], out)))
                    .times(Matrix.of(right));
        }
        Matrix narrow = Matrix.ofRows(rows(), used.length, (i, out) -> {
            for (int r = 0; r < used.length; r++) {
                out[r] = left[i][used[r]];
            }
        });
        return context.linearMap(narrow).times(half);
    }

    /** The sum of the values times a plan's non-zero entries. */
    static double inner(double[][] values, Matrix plan) {
        double[] sum = {0};
        plan.forEachStored((i, j, mass) -> sum[0] += mass == 0 ? 0 : mass * values[i][j]);
        return sum[0];
    }

    /** The sum of the matrices times their factors. It is sparse if they all are, without the entries that cancel. */
    static Matrix combine(double[] factors, Matrix... terms) {
        int m = terms[0].rows();
        int n = terms[0].columns();
        double[] values = new double[n];
        if (!Arrays.stream(terms).allMatch(Matrix::isSparse)) {
            return Matrix.ofRows(m, n, (i, out) -> {
                Arrays.fill(out, 0);
                for (int t = 0; t < terms.length; t++) {
                    terms[t].copyRow(i, values);
                    for (int j = 0; j < n; j++) {
                        out[j] += factors[t] * values[j];
                    }
                }
            });
        }
        Matrix.SparseBuilder sum = Matrix.sparse(m, n);
        int[] columns = new int[n];
        double[] row = new double[n];
        for (int i = 0; i < m; i++) {
            for (int pass = 0; pass < 2; pass++) {
                for (int t = 0; t < terms.length; t++) {
                    int count = terms[t].copyStored(i, values);
                    terms[t].copyStoredColumns(i, columns);
                    for (int e = 0; e < count; e++) {
                        if (pass == 0) {
                            row[columns[e]] += factors[t] * values[e];
                        } else if (row[columns[e]] != 0) {
                            sum.add(i, columns[e], row[columns[e]]);
                            row[columns[e]] = 0;
                        }
                    }
                }
            }
        }
        return sum.build();
    }
}
