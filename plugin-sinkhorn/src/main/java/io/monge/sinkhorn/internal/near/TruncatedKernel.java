package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Sums;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;

/**
 * The kernel without the entries that are negligible in their rows, for any metric that has a tree. A sweep takes time
 * in proportion to the entries that are left, so it suits a small epsilon.
 *
 * @param accuracy about the share of a row that a sweep leaves out
 */
public record TruncatedKernel(Sites sources, Sites targets, double accuracy, Crew crew) implements NearKernel {
    /** Enough for an estimate. */
    private static final double SHORT_REACH = 6;

    @Override
    public NearKernel with(double newAccuracy, Crew newCrew) {
        return new TruncatedKernel(sources, targets, newAccuracy, newCrew);
    }

    /** The terms fall off so fast that those left out total about {@code exp(-reach)} of the sum, far below the bound. */
    public Terms likelyTerms(double epsilon, double[] columnLevels) {
        return new Terms(targets, columnLevels, epsilon, -Math.log(accuracy), crew);
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels) {
        double[] sums = sweep(likelyTerms(epsilon, columnLevels), rows, rowLevels, (reader, sent) -> {});
        return trusted(sums, accuracy, sources.size());
    }

    /**
     * Zeroes the column sums that are so small that their largest terms may have been left out, so that they get
     * {@linkplain #estimate estimates} of their own. Together they are less than the accuracy's share of the mass.
     */
    public static double[] trusted(double[] sums, double accuracy, int rows) {
        double unreliable = accuracy * Sums.of(sums) / Math.max(rows, sums.length);
        Arrays.setAll(sums, j -> sums[j] < unreliable ? 0 : sums[j]);
        return sums;
    }

    private double[] sweep(Terms terms, LineRule rows, double[] rowLevels, RowTask task) {
        return crew.workers().sum(sources.size(), TermReader.WORK, (from, to) -> {
            double[] sums = new double[targets.size()];
            TermReader reader = terms.readerUpTo(sources, to);
            for (int i = from; i < to; i++) {
                rowLevels[i] = rows.level(i, reader.read(i).logSum());
                double sent = rows.target(i, rowLevels[i]);
                reader.spread(sent, sums);
                task.run(reader, sent);
            }
            return sums;
        });
    }

    @Override
    public Measured measure(double epsilon, double[] columnLevels, LineRule rows) {
        double[] rowLevels = new double[sources.size()];
        double[] rowSums = new double[sources.size()];
        double[] spent = new double[sources.size()];
        double[] omitted = new double[sources.size()];
        Terms terms = new Terms(targets, columnLevels, epsilon, Terms.reachFor(accuracy, targets.size()), crew);
        double[] columnSums = sweep(terms, rows, rowLevels, (reader, sent) -> {
            rowSums[reader.point] = sent;
            spent[reader.point] = sent * reader.meanCost();
            omitted[reader.point] = sent * reader.omitted();
        });
        double error = Sums.of(omitted) / Math.max(Sums.of(rowSums), Double.MIN_NORMAL);
        return new Measured(rowLevels, rowSums, columnSums, Sums.of(spent), error);
    }

    @Override
    public double[][] means(double epsilon, double[] columnLevels, double[][] vectors) {
        return likelyTerms(epsilon, columnLevels).means(sources, vectors);
    }

    @Override
    public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
        TermReader reader = new Terms(sources, rowLevels, epsilon, SHORT_REACH, crew).reader(targets);
        Arrays.stream(starved).forEach(j -> logSums[j] = reader.read(j).logSum());
    }

    @Override
    public double errorFloor() {
        return accuracy;
    }

    @FunctionalInterface
    private interface RowTask {
        void run(TermReader reader, double sent);
    }
}
