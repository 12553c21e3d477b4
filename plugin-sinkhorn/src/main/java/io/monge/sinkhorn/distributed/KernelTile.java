package io.monge.sinkhorn.distributed;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The work on one block of sources against one block of targets. It stores no cost, and each call passes over all. */
public final class KernelTile {
    private final StreamedKernel kernel;

    /** The tile for the costs between two blocks. */
    public KernelTile(Geometry geometry, SolverContext context) {
        kernel = new StreamedKernel(context.streamedCosts(geometry), context);
    }

    /** The size of a typical cost. */
    public double costScale() {
        return kernel.costs().scale();
    }

    /** For a tile that has all the targets: sets the levels that give its rows their weights, and returns its column sums. */
    public double[] sweep(double epsilon, double[] columnLevels, double[] rowWeights, double[] rowLevels) {
        return kernel.sweep(epsilon, columnLevels, new LineRule(rowWeights, 0), rowLevels);
    }

    /** The logarithm of each row's sum at level zero. */
    public double[] logRowSums(double epsilon, double[] columnLevels) {
        double[] ones = new double[kernel.costs().rows()];
        Arrays.fill(ones, 1);
        double[] found = new double[ones.length];
        sweep(epsilon, columnLevels, ones, found);
        // With unit weights, a row's level is minus the logarithm of its sum; but minus infinity if that sum is zero.
        Arrays.setAll(found, i -> found[i] == Double.NEGATIVE_INFINITY ? found[i] : -found[i]);
        return found;
    }

    /** The levels that give whole rows their weights, from the logarithms of their sums at level zero. */
    public static double[] rowLevels(double[] weights, double[] logRowSums) {
        LineRule rule = new LineRule(weights, 0);
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> rule.level(i, logRowSums[i]))
                .toArray();
    }

    /** For each column, the largest of {@code rowLevel - cost / epsilon}. */
    public double[] largestTerms(double epsilon, double[] rowLevels) {
        double[] found = new double[kernel.costs().columns()];
        Arrays.fill(found, Double.NEGATIVE_INFINITY);
        kernel.estimate(epsilon, rowLevels, IntStream.range(0, found.length).toArray(), found);
        return found;
    }

    /** This tile's share of the plan's sums, and of its cost if that is asked for; otherwise the cost is 0. */
    public Tiles.Measured measure(double epsilon, double[] rowLevels, double[] columnLevels, boolean withCost) {
        Kernels kernels = kernel.context().kernels();
        double[] sent = new double[rowLevels.length];
        double[] spent = new double[sent.length];
        double[] received = new double[columnLevels.length];
        kernel.forEachRow(epsilon, rowLevels, columnLevels, (i, costs, entries, sum) -> {
            sent[i] = sum;
            spent[i] = withCost ? kernels.weightedSum(costs, entries, entries.length) : 0;
            kernels.addScaled(1, entries, received, entries.length);
        });
        return new Tiles.Measured(sent, received, Sums.of(spent));
    }

    /** For each row, its mass in this tile and then its product with each of the given vectors over the columns. */
    public double[][] moments(double epsilon, double[] rowLevels, double[] columnLevels, double[][] vectors) {
        Kernels kernels = kernel.context().kernels();
        double[][] moments = new double[rowLevels.length][vectors.length + 1];
        kernel.forEachRow(
                epsilon,
                rowLevels,
                columnLevels,
                (i, costs, entries, sum) -> Arrays.setAll(
                        moments[i], k -> k == 0 ? sum : kernels.dot(vectors[k - 1], entries, entries.length)));
        return moments;
    }
}
