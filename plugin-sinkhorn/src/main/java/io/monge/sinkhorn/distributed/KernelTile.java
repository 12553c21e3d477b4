package io.monge.sinkhorn.distributed;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import io.monge.sinkhorn.internal.near.Crew;
import io.monge.sinkhorn.internal.near.PrunedTile;
import io.monge.sinkhorn.internal.near.TruncatedKernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The work on one block of sources against one block of targets. It stores no cost, and skips those that a tree rules out. */
public final class KernelTile {
    private final Geometry geometry;
    private final StreamedKernel kernel;

    /** The tile for the costs between two blocks. */
    public KernelTile(Geometry geometry, SolverContext context) {
        this.geometry = geometry;
        kernel = new StreamedKernel(context.streamedCosts(geometry), context);
    }

    /** The size of a typical cost. */
    public double costScale() {
        return kernel.costs().scale();
    }

    /** For a tile that has all the targets: sets the levels that give its rows their weights, and returns its column sums. */
    public double[] sweep(double epsilon, double[] columnLevels, double[] rowWeights, double[] rowLevels) {
        LineRule rule = new LineRule(rowWeights, 0);
        Optional<PrunedTile> pruned = pruned(epsilon, columnLevels);
        if (pruned.isEmpty()) {
            return kernel.sweep(epsilon, columnLevels, rule, rowLevels);
        }
        PrunedTile.Pass pass = pruned.get().pass((i, logSum) -> rowWeights[i]);
        Arrays.setAll(rowLevels, i -> rule.level(i, pass.logSums()[i]));
        return TruncatedKernel.trusted(pass.columnSums(), PrunedTile.OMITTED, rowLevels.length);
    }

    private Optional<PrunedTile> pruned(double epsilon, double[] columnLevels) {
        return PrunedTile.of(geometry, epsilon, columnLevels, Crew.of(kernel.context()));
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

    /** For each column, the largest of {@code rowLevel - cost / epsilon}, or the logarithm of their exponentials' sum. */
    public double[] largestTerms(double epsilon, double[] rowLevels) {
        Optional<PrunedTile> pruned = PrunedTile.transposed(geometry, epsilon, rowLevels, Crew.of(kernel.context()));
        if (pruned.isPresent()) {
            return pruned.get().pass((j, logSum) -> 0).logSums();
        }
        double[] found = new double[kernel.costs().columns()];
        Arrays.fill(found, Double.NEGATIVE_INFINITY);
        kernel.estimate(epsilon, rowLevels, IntStream.range(0, found.length).toArray(), found);
        return found;
    }

    /** This tile's share of the plan's sums, and of its cost if that is asked for; otherwise the cost is 0. */
    public Tiles.Measured measure(double epsilon, double[] rowLevels, double[] columnLevels, boolean withCost) {
        Optional<PrunedTile> pruned = pruned(epsilon, columnLevels);
        if (pruned.isPresent()) {
            PrunedTile.Pass pass = pruned.get().pass((i, logSum) -> Math.exp(rowLevels[i] + logSum));
            double[] received = TruncatedKernel.trusted(pass.columnSums(), PrunedTile.OMITTED, rowLevels.length);
            return new Tiles.Measured(pass.rowSums(), received, withCost ? pass.cost() : 0);
        }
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
        Optional<PrunedTile> pruned = pruned(epsilon, columnLevels);
        if (pruned.isPresent()) {
            PrunedTile.Pass pass = pruned.get().pass((i, logSum) -> Math.exp(rowLevels[i] + logSum), vectors);
            for (int i = 0; i < moments.length; i++) {
                for (int k = 0; k <= vectors.length; k++) {
                    moments[i][k] = pass.rowSums()[i] * (k == 0 ? 1 : pass.means()[k - 1][i]);
                }
            }
            return moments;
        }
        kernel.forEachRow(
                epsilon,
                rowLevels,
                columnLevels,
                (i, costs, entries, sum) -> Arrays.setAll(
                        moments[i], k -> k == 0 ? sum : kernels.dot(vectors[k - 1], entries, entries.length)));
        return moments;
    }
}
