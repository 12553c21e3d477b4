package io.monge.sinkhorn.internal.near;

/** For each point, the logarithm of its sum, and the means over its terms of the cost and of some vectors. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Totals(double[] logSums, double[] meanCosts, double[][] means) {
    static Totals ofSize(int points, int vectors) {
        return new Totals(new double[points], new double[points], new double[vectors][points]);
    }
}
