package io.monge.lowrank;

import io.monge.api.Claim;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.MarginPenalty;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;

/**
 * Transport in which all mass passes through a few hubs: each hub gathers from some sources, mixes what it got, and deals
 * it out to some targets. The plan is then {@code Q diag(1 / g) R'}, a {@link FactoredPlan}, whose rank is at most the
 * number of hubs (Scetbon, Cuturi and Peyré, "Low-rank Sinkhorn factorization", 2021).
 *
 * <p>Time and memory are linear in the points under squared Euclidean and cosine costs, and for costs given as factors.
 * Other costs are read in full at every step. The problem is not convex, so a result is {@linkplain Claim#STATIONARY
 * stationary}. Its cost is that of a real plan, and so at least that of exact transport. Immutable.
 */
public final class LowRankTransport implements Problem<TransportResult> {
    private final Geometry geometry;
    private final Margins margins;
    private final int rank;
    private final MarginPenalty sourcePenalty;
    private final MarginPenalty targetPenalty;
    private final long seed;

    private LowRankTransport(
            Geometry geometry,
            Margins margins,
            int rank,
            MarginPenalty sourcePenalty,
            MarginPenalty targetPenalty,
            long seed) {
        if (rank < 1) {
            throw new InvalidInputException("the rank is " + rank + "; give at least 1");
        } else if (geometry.hasBarredPairs()) {
            throw new InvalidInputException(
                    "a plan of low rank cannot keep clear of barred pairs; give every pair a finite cost, or drop the rank");
        }
        margins.requireShape(geometry.rows(), geometry.columns());
        this.geometry = geometry;
        this.margins = sourcePenalty.isExact() && targetPenalty.isExact() ? margins.balanced() : margins;
        this.rank = rank;
        this.sourcePenalty = sourcePenalty;
        this.targetPenalty = targetPenalty;
        this.seed = seed;
    }

    /** The problem between two clouds at squared Euclidean cost, with uniform weights of total 1. */
    public static LowRankTransport between(PointCloud sources, PointCloud targets, int rank) {
        return of(
                Geometry.between(sources, targets, Metric.squaredEuclidean()),
                Margins.uniform(sources.size(), targets.size()),
                rank);
    }

    /** The problem with any costs, and weights whose totals agree. */
    public static LowRankTransport of(Geometry geometry, Margins margins, int rank) {
        return unbalanced(geometry, margins, rank, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * The problem in which the amounts may stray from the weights, at a price: each penalty, in the units of the costs,
     * times the Kullback-Leibler divergence of that side's sums from its weights. An infinite penalty keeps a side exact.
     */
    public static LowRankTransport unbalanced(
            Geometry geometry, Margins margins, int rank, double sourcePenalty, double targetPenalty) {
        return new LowRankTransport(
                geometry, margins, rank, new MarginPenalty(sourcePenalty), new MarginPenalty(targetPenalty), 0);
    }

    /** The costs {@code L R'}, from a row of L for each source and a row of R for each target. They are never written out. */
    public static Geometry factoredCosts(Matrix left, Matrix right) {
        return Geometry.between(PointCloud.of(left), PointCloud.of(right), InnerProduct.INSTANCE);
    }

    /** Chooses another start, which may end at another local optimum. The default is 0. */
    public LowRankTransport withSeed(long value) {
        return new LowRankTransport(geometry, margins, rank, sourcePenalty, targetPenalty, value);
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** Whether the costs come from {@link #factoredCosts}, so that the geometry's points are the factors' rows. */
    public boolean hasFactoredCosts() {
        return geometry.points()
                .filter(points -> points.metric() instanceof InnerProduct)
                .isPresent();
    }

    /** The weights. */
    public Margins margins() {
        return margins;
    }

    /** The most hubs that the plan may have. */
    public int rank() {
        return rank;
    }

    /** The price of straying from the source weights. */
    public MarginPenalty sourcePenalty() {
        return sourcePenalty;
    }

    /** The price of straying from the target weights. */
    public MarginPenalty targetPenalty() {
        return targetPenalty;
    }

    /** What chooses the start. */
    public long seed() {
        return seed;
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(geometry, outcome);
    }

    private enum InnerProduct implements Metric {
        INSTANCE;

        @Override
        public double cost(double[] from, double[] to) {
            double sum = 0;
            for (int k = 0; k < from.length; k++) {
                sum += from[k] * to[k];
            }
            return sum;
        }
    }
}
