package io.monge.barycenter.internal.splitting;

/**
 * The matrix B that the projection onto one plan's margins adds to it. For R support points and S bins it is a row
 * term plus a column term:
 *
 * <pre>
 * B_rs = (p_r - rowSum_r) / S + (q_s - columnSum_s - missing / S) / R
 * </pre>
 *
 * <p>where p is the barycenter, q the measure, and {@code missing} what the matrix lacks of the measure's total. Other
 * vectors of that shape are kept in this class too.
 */
final class Correction {
    final double[] rows;
    final double[] columns;

    Correction(int supportSize, int bins) {
        rows = new double[supportSize];
        columns = new double[bins];
    }

    /** Sets it for a matrix with the given sums, which must come to have the barycenter and the weights instead. */
    void set(double[] barycenter, double[] rowSums, double[] weights, double[] columnSums) {
        double missing = 0;
        for (int s = 0; s < columns.length; s++) {
            missing += weights[s] - columnSums[s];
        }
        double perBin = 1.0 / columns.length;
        for (int r = 0; r < rows.length; r++) {
            rows[r] = (barycenter[r] - rowSums[r]) * perBin;
        }
        for (int s = 0; s < columns.length; s++) {
            columns[s] = (weights[s] - columnSums[s] - missing * perBin) / rows.length;
        }
    }
}
