package io.monge.gaussian.algebra;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Covariances held as factors F, with {@code S = F F'} and one column for each direction that has any variance. The Bures
 * distance is then the least distance between two factors when one may be rotated, which needs no inverse, holds for
 * singular covariances, and loses no digits between nearly equal ones.
 */
public final class Factors {
    /** An eigenvalue of a correlation matrix may be this far below zero from rounding in a file. */
    private static final double NEGATIVE = 1e-6;

    private Factors() {}

    /** A factor of a symmetric matrix. A matrix of zeros has one column of zeros. */
    public static DMatrixRMaj of(Matrix covariance) {
        int size = covariance.rows();
        // The correlations are decomposed, so that a column in small units keeps its variance.
        double[] spreads = IntStream.range(0, size)
                .mapToDouble(k -> Math.sqrt(covariance.get(k, k)))
                .toArray();
        DMatrixRMaj correlations = new DMatrixRMaj(size, size);
        covariance.forEachStored(
                (i, j, value) -> correlations.set(i, j, value == 0 ? 0 : value / spreads[i] / spreads[j]));
        if (!Arrays.stream(correlations.data).allMatch(Double::isFinite)) {
            throw notACovariance();
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        require(eigen.decompose(correlations));
        double[] values = IntStream.range(0, size)
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .toArray();
        double largest = Arrays.stream(values).max().orElseThrow();
        if (Arrays.stream(values).anyMatch(value -> value < -NEGATIVE * largest)) {
            throw notACovariance();
        }
        int[] kept = IntStream.range(0, size)
                .filter(k -> values[k] > 8 * size * Math.ulp(largest))
                .toArray();
        DMatrixRMaj factor = new DMatrixRMaj(size, Math.max(1, kept.length));
        for (int c = 0; c < kept.length; c++) {
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(kept[c]));
            for (int k = 0; k < size; k++) {
                factor.set(k, c, spreads[k] * vector.get(k) * Math.sqrt(values[kept[c]]));
            }
        }
        return factor;
    }

    private static InvalidInputException notACovariance() {
        return new InvalidInputException(
                "the covariance gives some direction a negative variance; give a positive semi-definite matrix");
    }

    /** The factor, rotated to lie as near to the other as it can. It has the columns of the wider of the two. */
    public static DMatrixRMaj turnedTo(DMatrixRMaj factor, DMatrixRMaj other) {
        int width = Math.max(factor.numCols, other.numCols);
        DMatrixRMaj own = widened(factor, width);
        DMatrixRMaj overlap = CommonOps_DDRM.multTransA(own, widened(other, width), null);
        double largest = CommonOps_DDRM.elementMaxAbs(overlap);
        if (largest == 0) {
            return own;
        }
        CommonOps_DDRM.divide(overlap, largest);
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        require(svd.decompose(overlap));
        return CommonOps_DDRM.mult(
                own, CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), null), null);
    }

    /** The sum of the squared differences, where the second may lack some columns of zeros. */
    public static double squaredDistance(DMatrixRMaj first, DMatrixRMaj second) {
        return Metric.squaredEuclidean().cost(first.data, widened(second, first.numCols).data);
    }

    /** The matrix M with {@code M from = to}, which sends what is at right angles to {@code from} to zero. */
    public static Matrix quotient(DMatrixRMaj to, DMatrixRMaj from) {
        DMatrixRMaj inverse = new DMatrixRMaj(from.numCols, from.numRows);
        if (from.numCols == from.numRows && CommonOps_DDRM.elementMaxAbs(from) > 0) {
            require(CommonOps_DDRM.invert(from, inverse));
        } else if (CommonOps_DDRM.elementMaxAbs(from) > 0) {
            CommonOps_DDRM.pinv(from, inverse);
        }
        return matrix(CommonOps_DDRM.mult(to, inverse, null));
    }

    /** {@code sum + weight * term}, where the sum may lack some columns of zeros. */
    public static DMatrixRMaj plus(DMatrixRMaj sum, double weight, DMatrixRMaj term) {
        return CommonOps_DDRM.add(widened(sum, term.numCols), weight, term, null);
    }

    /** {@code F F'}. */
    public static Matrix covariance(DMatrixRMaj factor) {
        return matrix(CommonOps_DDRM.multTransB(factor, factor, null));
    }

    /** The number of directions with any variance. */
    public static int rank(DMatrixRMaj factor) {
        return CommonOps_DDRM.elementMaxAbs(factor) == 0 ? 0 : factor.numCols;
    }

    private static Matrix matrix(DMatrixRMaj values) {
        return Matrix.generate(values.numRows, values.numCols, values::get);
    }

    private static DMatrixRMaj widened(DMatrixRMaj factor, int width) {
        DMatrixRMaj wide = new DMatrixRMaj(factor.numRows, width);
        CommonOps_DDRM.insert(factor, wide, 0, 0);
        return wide;
    }

    private static void require(boolean converged) {
        if (!converged) {
            throw new InvalidInputException("a covariance could not be decomposed in float64; standardize the columns");
        }
    }
}
