package io.monge.api.compute;

/** Sums that keep their accuracy however many terms they have. */
public final class Sums {
    private Sums() {}

    /** The sum of the values, with Neumaier's compensation. */
    public static double of(double[] values) {
        double sum = 0;
        double lost = 0;
        for (double value : values) {
            double next = sum + value;
            lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
            sum = next;
        }
        return Double.isFinite(sum) ? sum + lost : sum;
    }

    /** The L1 distance between two vectors of one length. */
    public static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += Math.abs(x[k] - y[k]);
        }
        return sum;
    }
}
