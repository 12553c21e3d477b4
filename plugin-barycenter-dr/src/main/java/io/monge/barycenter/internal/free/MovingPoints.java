package io.monge.barycenter.internal.free;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.FreeBarycenter;
import io.monge.barycenter.FreeBarycenterResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A local search for a barycenter's points, each of which is the weighted mean of its images in the clouds.
 *
 * <p>It first matches one cloud at a time to the mean of the images in the <em>other</em> clouds. A point is then not drawn
 * to the partner that it already has, so this leaves many of the local optima of the usual alternation. That alternation,
 * of optimal plans and moves to the means, finishes the search and measures its gap.
 */
final class MovingPoints {
    private static final int MOST_SWEEPS = 100;
    private static final int MOST_STEPS = 20_000;
    /** A sweep that gains less than this share of the cost is the last. */
    private static final double WORTHWHILE = 1e-6;

    private final FreeBarycenter problem;
    private final SolverContext context;
    private final double[] shares;
    private final double[] weights;
    private final int dimension;
    private final int start;
    /** For each cloud, the mean of where each point's mass goes. */
    private final double[][][] images;

    private final @Nullable TransportResult[] results;

    /** Start 0 joins the clouds by their weights, and any other in an order drawn from its number. */
    MovingPoints(FreeBarycenter problem, int start, SolverContext context) {
        this.start = start;
        this.problem = problem;
        this.context = context;
        shares = problem.weights();
        dimension = problem.clouds().get(0).dimension();
        weights = Margins.uniform(problem.size(), 1).source();
        images = new double[shares.length][][];
        results = new TransportResult[shares.length];
    }

    FreeBarycenterResult run() {
        FreeBarycenterResult last = problem.unanswered(Outcome.stopped("", Certificate.NONE, context.effort()));
        try {
            PointCloud points = exchanged();
            double scale = context.streamedCosts(
                            Geometry.between(points, problem.clouds().get(0), Metric.squaredEuclidean()))
                    .scale();
            for (int step = 0; step < MOST_STEPS; step++) {
                List<TransportResult> plans = new ArrayList<>();
                for (int m = 0; m < shares.length; m++) {
                    plans.add(match(m, points, problem.regularization()));
                }
                PointCloud moved = meanOfImages(m -> true);
                Certificate certificate = certificate(points, moved, plans, scale);
                last = problem.answered(
                        points,
                        weights,
                        plans.stream().map(TransportResult::plan).toList(),
                        Outcome.solved(certificate, context.effort()));
                if (!context.proceed(1, certificate.error())
                        || certificate.meets(context.tolerance())
                        || plans.stream().anyMatch(plan -> plan.status() != Status.SOLVED)) {
                    break;
                }
                points = moved;
            }
        } catch (StoppedException e) {
            // The last measured points stand.
        }
        Outcome outcome = context.conclude(last.certificate());
        return last.hasBarycenter()
                ? problem.answered(last.points(), weights, last.plans(), outcome)
                : problem.unanswered(outcome);
    }

    /** Joins the clouds one by one, and then matches each to the others until that stops paying. */
    private PointCloud exchanged() {
        int[] order = Arrays.stream(Ranking.ascending(
                        start == 0
                                ? Arrays.stream(shares).map(share -> -share).toArray()
                                : new SplittableRandom(start)
                                        .doubles(shares.length)
                                        .toArray()))
                .filter(m -> shares[m] > 0)
                .toArray();
        if (start % 2 == 1) {
            // Where points split their mass widely, the other clouds' mean is a poor guide, so these starts do without
            // it.
            return sample(order[0]);
        }
        match(order[0], sample(order[0]), Optional.empty());
        for (int k = 1; k < order.length; k++) {
            match(order[k], meanOfImages(m -> results[m] != null), Optional.empty());
        }
        PointCloud best = meanOfImages(m -> true);
        double least = cost(best);
        for (int sweep = 0;
                sweep < MOST_SWEEPS
                        && order.length > 1
                        && problem.regularization().isEmpty();
                sweep++) {
            for (int own : order) {
                match(own, meanOfImages(m -> m != own), Optional.empty());
            }
            PointCloud points = meanOfImages(m -> true);
            double cost = cost(points);
            best = cost < least ? points : best;
            if (!(cost < least * (1 - WORTHWHILE))) {
                break;
            }
            least = cost;
        }
        return best;
    }

    /** A point from each equal slice of a cloud's weight. */
    private PointCloud sample(int cloud) {
        double[] own = problem.pointWeights(cloud);
        int[] chosen = new int[weights.length];
        int at = 0;
        double passed = own[0];
        for (int k = 0; k < chosen.length; k++) {
            while (passed < (k + 0.5) / chosen.length && at < own.length - 1) {
                passed += own[++at];
            }
            chosen[k] = at;
        }
        return problem.clouds().get(cloud).select(chosen);
    }

    private TransportResult match(int cloud, PointCloud points, Optional<Regularization> term) {
        Transport exact = Transport.between(points, problem.clouds().get(cloud))
                .withWeights(weights, problem.pointWeights(cloud));
        SolveOptions options =
                SolveOptions.defaults().withTolerance(context.tolerance() / 2).uncounted();
        TransportResult before = results[cloud];
        TransportResult result = context.solve(
                term.map(exact::regularizedBy).orElse(exact), before == null ? options : options.withWarmStart(before));
        context.checkpoint();
        results[cloud] = result;
        images[cloud] = result.barycentricMap();
        return result;
    }

    private PointCloud meanOfImages(IntPredicate included) {
        int[] clouds = IntStream.range(0, shares.length)
                .filter(m -> shares[m] > 0 && included.test(m))
                .toArray();
        double total = Arrays.stream(clouds).mapToDouble(m -> shares[m]).sum();
        return PointCloud.of(Matrix.ofRows(weights.length, dimension, (i, out) -> {
            for (int m : clouds) {
                for (int k = 0; k < dimension; k++) {
                    out[k] += shares[m] / total * images[m][i][k];
                }
            }
        }));
    }

    /** What the plans at hand cost from these points. */
    private double cost(PointCloud points) {
        double[] cost = {0};
        for (int m = 0; m < shares.length; m++) {
            TransportResult result = results[m];
            double share = shares[m];
            Geometry geometry = Geometry.between(points, problem.clouds().get(m), Metric.squaredEuclidean());
            if (result != null) {
                result.plan().forEachEntry((i, j, mass) -> cost[0] += share * mass * geometry.cost(i, j));
            }
        }
        return cost[0];
    }

    private Certificate certificate(PointCloud points, PointCloud moved, List<TransportResult> plans, double scale) {
        double gain = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Metric.squaredEuclidean().cost(points.point(i), moved.point(i)))
                .sum();
        double cost = 0;
        double objective = 0;
        double planGap = 0;
        double error = 0;
        for (int m = 0; m < shares.length; m++) {
            Certificate part = plans.get(m).certificate();
            cost += shares[m] * part.cost();
            objective += shares[m] * part.objective();
            planGap = Math.max(planGap, part.gap());
            error = Math.max(error, part.marginalError());
        }
        // Under entropy the objective can be far larger than the cost, which would hide the points' error.
        return new Certificate(
                cost, objective, Double.NaN, planGap + Certificate.gap(cost, cost - gain, scale), error, 0, 1);
    }
}
