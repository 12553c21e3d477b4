package io.monge.sinkhorn.distributed;

/** The engine's part: a {@link KernelTile}'s operations for the whole problem, joined from those of all its tiles. */
public interface Tiles {
    /** The size of a typical cost. */
    double costScale();

    /** Sets the row levels that give each row its weight, and returns the column sums that result. */
    double[] sweep(double epsilon, double[] columnLevels, double[] rowLevels);

    /** For each column, the largest of {@code rowLevel - cost / epsilon}, or an estimate of their logarithmic sum. */
    double[] largestTerms(double epsilon, double[] rowLevels);

    /** Measures the plan that the levels stand for. */
    Measured measure(double epsilon, double[] rowLevels, double[] columnLevels);

    /** A plan's sums and cost. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Measured(double[] rowSums, double[] columnSums, double cost) {}
}
