package io.monge.bridge;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The generalized static Schrödinger bridge: minimise {@code sum W_ij f(Z_ij)} over densities Z such that the table
 * {@code Z * W} has the given row and column sums. Where the reference W is zero, so is the table. Immutable.
 *
 * <p>The problem, and "the paper" below, are those of Choudhary and Lyu, "Linear Convergence of Sinkhorn's Algorithm
 * for Generalized Static Schrödinger Bridge" (ICML 2025, PMLR 267).
 */
public final class Bridge implements Problem<BridgeResult> {
    /** The exponentials of a wider range of costs over epsilon would underflow into false structural zeros. */
    private static final double WIDEST_RANGE = 600;

    private final Matrix reference;
    private final double[] rowSums;
    private final double[] columnSums;
    private final Regularizer divergence;

    private Bridge(Matrix reference, double[] rowSums, double[] columnSums, Regularizer divergence) {
        this.reference = reference;
        this.rowSums = rowSums;
        this.columnSums = columnSums;
        this.divergence = divergence;
    }

    /** The KL bridge, which is raking or iterative proportional fitting. */
    public static Bridge of(Matrix reference, double[] rowSums, double[] columnSums) {
        return of(reference, rowSums, columnSums, Divergences.kl());
    }

    /**
     * The bridge for a non-negative reference, dense or sparse. The sums are in the user's units, and may be negative
     * only if the divergence allows negative entries. Totals that agree to 1e-6 are made equal.
     */
    public static Bridge of(Matrix reference, double[] rowSums, double[] columnSums, Regularizer divergence) {
        requireReference(reference);
        if (rowSums.length != reference.rows() || columnSums.length != reference.columns()) {
            throw new InvalidInputException("there are " + rowSums.length + " row sums and " + columnSums.length
                    + " column sums for a " + reference + "; give one for each row and each column");
        }
        double[] rows = checked(rowSums, "row", divergence);
        double[] columns = checked(columnSums, "column", divergence);
        double excess = Sums.of(rows) - Sums.of(columns);
        double size = Sums.distance(columns, new double[columns.length]);
        if (Math.abs(excess) > 1e-6 * size) {
            throw new InvalidInputException("the row sums total " + Messages.number(Sums.of(rows))
                    + " but the column sums total " + Messages.number(Sums.of(columns))
                    + "; a table has one total, so correct or normalize them");
        }
        Arrays.setAll(columns, j -> columns[j] + (excess == 0 ? 0 : excess * Math.abs(columns[j]) / size));
        return new Bridge(reference, rows, columns, divergence);
    }

    /**
     * The bridge from the reference {@code exp(-C_ij / epsilon) r_i c_j}, scaled to the margins' total (the paper's
     * equation 3). With KL its table is the entropic transport plan.
     */
    public static Bridge ofCost(Geometry costs, double epsilon, Margins margins, Regularizer divergence) {
        double[] rows = margins.requireShape(costs.rows(), costs.columns()).source();
        double[] columns = margins.target();
        Matrix exponents = Matrix.generate(costs.rows(), costs.columns(), (i, j) -> costs.cost(i, j) / epsilon);
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        exponents.forEachStored((i, j, exponent) -> {
            range[0] = Math.min(range[0], exponent);
            range[1] = Double.isFinite(exponent) ? Math.max(range[1], exponent) : range[1];
        });
        if (!(epsilon > 0 && Double.isFinite(epsilon) && range[1] - range[0] <= WIDEST_RANGE)) {
            throw new InvalidInputException(
                    "epsilon is " + Messages.number(epsilon) + "; give at least 1/600 of the costs' range,"
                            + " or the reference underflows. Entropic transport has no such limit");
        }
        double total = margins.sourceTotal();
        Matrix weights = Matrix.generate(
                rows.length,
                columns.length,
                (i, j) -> Double.isInfinite(exponents.get(i, j))
                        ? 0
                        : Math.exp(range[0] - exponents.get(i, j)) * (rows[i] / total) * (columns[j] / total));
        double sum = Sums.of(Plan.of(weights).rowSums());
        return of(weights.map(weight -> weight == 0 ? 0 : weight / sum * total), rows, columns, divergence);
    }

    /** Matrix scaling: the rows and columns of a matrix are scaled so that each row sums to 1, and the columns equally. */
    public static Bridge scaling(Matrix matrix) {
        double[] rows = DoubleStream.generate(() -> 1).limit(matrix.rows()).toArray();
        return of(matrix, rows, Margins.ofSource(rows, matrix.columns()).target());
    }

    /** Barvinok's typical table, around which a uniformly random contingency table with these sums concentrates. */
    public static Bridge typicalTable(double[] rowSums, double[] columnSums) {
        return randomMatrixMean(Divergences.geometric(), rowSums, columnSums);
    }

    /** The edge probabilities of a random simple graph with the given degrees. It has no loops. */
    public static Bridge randomGraph(double... degrees) {
        return of(
                Matrix.generate(degrees.length, degrees.length, (i, j) -> i == j ? 0 : 1),
                degrees,
                degrees,
                Divergences.bernoulli());
    }

    /** The mean, for large sizes, of a matrix of independent entries from a family, given its row and column sums. */
    public static Bridge randomMatrixMean(Regularizer family, double[] rowSums, double[] columnSums) {
        return of(Matrix.generate(rowSums.length, columnSums.length, (i, j) -> 1), rowSums, columnSums, family);
    }

    /** A plain loop finds nothing wrong several times as fast as the check that names the entry. */
    private static void requireReference(Matrix reference) {
        double[] row = new double[reference.columns()];
        for (int i = 0; i < reference.rows(); i++) {
            if (!areWeights(row, reference.copyStored(i, row))) {
                reference.requireEach(Bridge::isWeight, "reference value", "give a finite number that is not negative");
            }
        }
    }

    private static boolean areWeights(double[] row, int length) {
        for (int k = 0; k < length; k++) {
            if (!isWeight(row[k])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWeight(double value) {
        return value >= 0 && value < 1e150;
    }

    private static double[] checked(double[] sums, String line, Regularizer divergence) {
        double[] copy = sums.clone();
        boolean signed = divergence.domain().lower() < 0;
        for (int k = 0; k < copy.length; k++) {
            if (!Double.isFinite(copy[k]) || (copy[k] < 0 && !signed)) {
                throw new InvalidInputException(line + " sum " + k + " (from 0) is " + Messages.number(copy[k])
                        + "; sums must be finite" + (signed ? "" : " and not negative"));
            }
        }
        if (!signed && Sums.of(copy) == 0) {
            throw new InvalidInputException("the " + line + " sums are all zero; give at least one above zero");
        }
        return copy;
    }

    /** The reference W. */
    public Matrix reference() {
        return reference;
    }

    /** A copy of the row sums. */
    public double[] rowSums() {
        return rowSums.clone();
    }

    /** A copy of the column sums. */
    public double[] columnSums() {
        return columnSums.clone();
    }

    /** The function f. */
    public Regularizer divergence() {
        return divergence;
    }

    @Override
    public BridgeResult unanswered(Outcome outcome) {
        return new BridgeResult(this, null, null, new double[0], new double[0], outcome);
    }

    /** For solvers: a result with a table. The potentials may have any constant, and the histories are by iteration. */
    public BridgeResult answered(
            Plan table, Potentials potentials, double[] errors, double[] dualValues, Outcome outcome) {
        return new BridgeResult(this, table, potentials, errors.clone(), dualValues.clone(), outcome);
    }
}
