package io.monge.core.cost;

import io.monge.api.geometry.Row;

/** The typical size of sampled costs, leaving out the huge ones that users write for "barred". */
final class CostScale {
    private static final int EXPONENTS_PER_BIN = 10;
    private static final int MOST_OF_A_ROW = 1 << 16;
    private static final int BINS = 2048 / EXPONENTS_PER_BIN + 1;

    private final double[] sums = new double[BINS];
    private final long[] counts = new long[BINS];
    private int rows;

    void add(Row row) {
        rows++;
        for (int k = 0; k < row.length(); k += 1 + row.length() / MOST_OF_A_ROW) {
            double size = Math.abs(row.values()[k]);
            if (size > 0 && size < 1e300) {
                int bin = (Math.getExponent(size) + 1023) / EXPONENTS_PER_BIN;
                sums[bin] += size;
                counts[bin]++;
            }
        }
    }

    /**
     * The mean of the costs below the first wide gap in magnitude. A gap counts only once there are more costs below
     * it than rows, so that a diagonal of rounding errors is not taken for the scale.
     */
    double typical() {
        double sum = 0;
        long count = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += sums[bin];
            count += counts[bin];
            if (count > rows && bin > 0 && counts[bin] == 0 && counts[bin - 1] == 0) {
                break;
            }
        }
        return count == 0 ? 1 : sum / count;
    }
}
