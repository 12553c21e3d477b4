package io.monge.sinkhorn.distributed;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.sinkhorn.internal.iteration.Sinkhorn;
import io.monge.sinkhorn.internal.kernel.GibbsKernel;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.near.PrunedTile;
import io.monge.sinkhorn.internal.plan.GibbsMargin;
import java.util.Arrays;

/**
 * Balanced entropic transport on tiles. It is the iteration of one machine, coarse level included, without the finish
 * by Newton's method. The caller's process holds some tens of numbers for each point, and no cost.
 */
public final class TiledSinkhorn {
    private TiledSinkhorn() {}

    /**
     * Iterates, and certifies the plan in two more passes.
     *
     * @param outline the problem's margins and epsilon, over any geometry of the right shape
     */
    public static Solution solve(
            Transport outline,
            Tiles tiles,
            BlockedCloud sources,
            BlockedCloud targets,
            Metric metric,
            SolverContext context) {
        ScalingProblem problem = ScalingProblem.of(outline);
        double epsilon = problem.regularization().epsilon();
        double scale = tiles.costScale();
        Sinkhorn.Coarsening coarsening = CoarseLevel.of(sources, targets, metric, context);
        double[] columnLevels = Arrays.stream(
                        Sinkhorn.columnPotentials(problem, new AsKernel(tiles), scale, coarsening, context))
                .map(potential -> potential / epsilon)
                .toArray();
        double[] rowLevels = new double[sources.size()];
        tiles.sweep(epsilon, columnLevels, rowLevels);
        Tiles.Measured plan = tiles.measure(epsilon, rowLevels, columnLevels);
        Certificate certificate = GibbsMargin.certificate(
                new GibbsMargin(new LineRule(problem.margins().source(), 0), rowLevels, plan.rowSums()),
                new GibbsMargin(new LineRule(problem.margins().target(), 0), columnLevels, plan.columnSums()),
                epsilon,
                plan.cost(),
                scale,
                // Once for the terms that a tile skips, and once for the column sums that it does not trust.
                2 * PrunedTile.OMITTED);
        return new Solution(rowLevels, columnLevels, context.conclude(certificate));
    }

    /** The plan, as its levels, and how good it is. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Solution(double[] rowLevels, double[] columnLevels, Outcome outcome) {}

    private record AsKernel(Tiles tiles) implements GibbsKernel {
        /** The problem is balanced, so the rule is the rows' weights, which the tiles have. */
        @Override
        public double[] sweep(double epsilon, double[] columnLevels, LineRule rows, double[] rowLevels) {
            return tiles.sweep(epsilon, columnLevels, rowLevels);
        }

        @Override
        public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
            double[] largest = tiles.largestTerms(epsilon, rowLevels);
            Arrays.stream(starved).forEach(j -> logSums[j] = largest[j]);
        }

        @Override
        public double errorFloor() {
            return 1e-14;
        }

        /** There is no Newton finish here, so the sweeps go on until their rate is hopeless. */
        @Override
        public int newtonCost() {
            return 60_000;
        }
    }
}
