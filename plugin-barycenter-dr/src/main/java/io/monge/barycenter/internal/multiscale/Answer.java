package io.monge.barycenter.internal.multiscale;

import io.monge.api.Certificate;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointTree;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.barycenter.internal.certificate.ExactPlans;
import io.monge.barycenter.internal.splitting.Consensus;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The finest level's barycenter and plans in the problem's own terms, and their certificate. */
final class Answer {
    /** Without a tree, an exact plan with more cells than this takes longer than the iteration did. */
    private static final long MOST_EXACT_CELLS = 30_000_000;

    /**
     * Points and bins lighter than this times the tolerance, such as the far tails of a bell curve, are left out of an exact
     * plan, which they slow. The certificate counts their mass as an error.
     */
    private static final double NEGLIGIBLE = 1e-9;

    private final Barycenter problem;
    private final double[] barycenter;
    private final Plan[] plans;

    /** For each measure, a potential on its bins. */
    private final double[][] guesses;

    /** From a level that has some of the support's points, and the measures whose shares are not zero. */
    Answer(Barycenter problem, Level level, int[] points, Consensus consensus) {
        this.problem = problem;
        double[] mean = new double[problem.supportSize()];
        double[] onPoints = level.meanRowSums();
        for (int r = 0; r < points.length; r++) {
            mean[points[r]] = onPoints[r];
        }
        barycenter = consensus.probability(mean);
        double[] shares = problem.weights();
        plans = new Plan[shares.length];
        guesses = new double[shares.length][];
        Iterator<RestrictedPlan> iterated = level.plans.iterator();
        for (int m = 0; m < shares.length; m++) {
            Measure measure = problem.measures().get(m);
            int[] bins = measure.occupiedBins();
            Matrix.SparseBuilder entries =
                    Matrix.sparse(mean.length, measure.geometry().columns());
            guesses[m] = new double[measure.geometry().columns()];
            if (shares[m] > 0) {
                RestrictedPlan plan = iterated.next();
                plan.forEachEntry((r, bin, mass) -> entries.add(points[r], bins[bin], mass));
                double[] potential = plan.binPotential();
                for (int bin = 0; bin < bins.length; bin++) {
                    guesses[m][bins[bin]] = potential[bin];
                }
            } else {
                fillInOrder(measure.weights(), entries);
            }
            plans[m] = Plan.of(entries.build());
        }
    }

    /** The north-west corner rule. Any feasible plan will do for a measure that counts for nothing. */
    private void fillInOrder(double[] weights, Matrix.SparseBuilder entries) {
        double[] left = barycenter.clone();
        for (int r = 0, bin = 0; r < left.length && bin < weights.length; ) {
            double mass = Math.min(left[r], weights[bin]);
            if (mass > 0) {
                entries.add(r, bin, mass);
            }
            left[r] -= mass;
            weights[bin] -= mass;
            if (left[r] == 0) {
                r++;
            } else {
                bin++;
            }
        }
    }

    /** Replaces the plans, whose row sums are only near the barycenter, with optimal ones where those come cheap. */
    void makeExact(SolverContext context) {
        int[] points = heavy(barycenter, context);
        long cells = (long) points.length
                * problem.measures().stream()
                        .mapToLong(measure -> heavy(measure.weights(), context).length)
                        .max()
                        .orElseThrow();
        boolean byTree = problem.measures().stream()
                .allMatch(measure ->
                        measure.geometry().points().filter(PointTree::suits).isPresent());
        // Otherwise each thread may copy one measure's costs.
        long bytes = byTree
                ? 0
                : Double.BYTES
                        * cells
                        * Math.min(plans.length, context.workers().threads());
        if ((!byTree && cells > MOST_EXACT_CELLS) || bytes > context.memoryAvailable()) {
            return;
        }
        context.reserve(bytes, "the costs of exact plans");
        context.workers().forEach(plans.length, Integer.MAX_VALUE, (from, to) -> {
            for (int m = from; m < to; m++) {
                plans[m] = exactPlan(m, points, context);
            }
        });
        context.release(bytes);
    }

    private Plan exactPlan(int m, int[] points, SolverContext context) {
        Measure measure = problem.measures().get(m);
        Geometry whole = measure.geometry();
        int[] bins = heavy(measure.weights(), context);
        Geometry part = whole.points()
                .<Geometry>map(clouds -> Geometry.between(
                        clouds.sources().select(points), clouds.targets().select(bins), clouds.metric()))
                .orElseGet(() -> Geometry.of(
                        Matrix.generate(points.length, bins.length, (i, s) -> whole.cost(points[i], bins[s]))));
        Transport transport =
                Transport.over(part).withWeights(selected(barycenter, points), selected(measure.weights(), bins));
        return ExactPlans.solve(
                        transport, Potentials.of(new double[points.length], selected(guesses[m], bins)), context)
                .map(plan -> ExactPlans.widened(plan, whole, points, bins))
                .orElse(plans[m]);
    }

    private static int[] heavy(double[] weights, SolverContext context) {
        return IntStream.range(0, weights.length)
                .filter(k -> weights[k] > NEGLIGIBLE * context.tolerance())
                .toArray();
    }

    private static double[] selected(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(k -> values[k]).toArray();
    }

    double[] barycenter() {
        return barycenter;
    }

    List<Plan> plans() {
        return List.of(plans);
    }

    Certificate certificate(double lowerBound, double costScale) {
        double[] shares = problem.weights();
        double[] cost = {0};
        double marginalError = 0;
        for (int m = 0; m < plans.length; m++) {
            Measure measure = problem.measures().get(m);
            double share = shares[m];
            plans[m].forEachEntry((r, bin, mass) ->
                    cost[0] += share * mass * measure.geometry().cost(r, bin));
            marginalError = Math.max(
                    marginalError,
                    Sums.distance(plans[m].rowSums(), barycenter)
                            + Sums.distance(plans[m].columnSums(), measure.weights()));
        }
        Plan asColumn = Plan.of(Matrix.ofRowMajor(barycenter.length, 1, barycenter));
        double violation = 0;
        for (ConvexSet caps : problem.constraints()) {
            violation = Math.max(violation, caps.violation(asColumn));
        }
        double gap = Certificate.gap(cost[0], lowerBound, costScale);
        return new Certificate(cost[0], cost[0], lowerBound, gap, marginalError, violation, Sums.of(barycenter));
    }
}
