package io.monge.robust;

import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Margins;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Transport that sends nothing to points at a cost of z or more from everything. It takes single Newton steps under a
 * beta potential, and is meant not to converge. Run to the end it would serve the outliers too, so it stops at the
 * last iteration that provably leaves them out, its {@link #budget}. The weights are scaled to a total of 1 on each
 * side, and the plan's own total is only near 1. It passes once over all the costs, and then iterates on those below
 * z. Immutable: each method returns a new problem.
 *
 * <p>The method is Algorithm 5, and the budget is from Proposition 1, of Nakamura, "Robust computation of optimal
 * transport by β-potential regularization", master's thesis, University of Tokyo, 2022.
 */
public final class RobustTransport implements Problem<RobustResult> {
    private static final double DEFAULT_BETA = 1.2;

    /** The default lambda is {@code z (beta - 1)} over this, unless that would take more iterations than the next. */
    private static final double DEFAULT_STRETCH = 10;

    private static final double MOST_DEFAULT_ITERATIONS = 1000;

    private final Geometry geometry;
    private final Margins margins;
    private final double threshold;
    private final double beta;
    private final OptionalDouble lambda;
    private final OptionalLong iterations;

    private RobustTransport(
            Geometry geometry,
            Margins margins,
            double threshold,
            double beta,
            OptionalDouble lambda,
            OptionalLong iterations) {
        this.geometry = geometry;
        this.margins = margins;
        this.threshold = threshold;
        this.beta = beta;
        this.lambda = lambda;
        this.iterations = iterations;
    }

    /** The problem with uniform weights, for a threshold z in the units of the costs. */
    public static RobustTransport of(Geometry geometry, double threshold) {
        return new RobustTransport(
                geometry,
                Margins.uniform(geometry.rows(), geometry.columns()),
                Checks.positive("the threshold", threshold),
                DEFAULT_BETA,
                OptionalDouble.empty(),
                OptionalLong.empty());
    }

    /** Sets the weights, whose totals need not agree. */
    public RobustTransport withMargins(Margins weights) {
        return new RobustTransport(
                geometry,
                weights.requireShape(geometry.rows(), geometry.columns()).normalized(),
                threshold,
                beta,
                lambda,
                iterations);
    }

    /** Sets beta, which is above 1; by default 1.2. */
    public RobustTransport withBeta(double value) {
        return new RobustTransport(geometry, margins, threshold, Checks.beta(value), lambda, iterations);
    }

    /** Sets the regularizer's strength, the thesis's lambda; by default {@code z (beta - 1) / 10}. */
    public RobustTransport withEpsilon(double value) {
        return new RobustTransport(
                geometry, margins, threshold, beta, OptionalDouble.of(Checks.positive("epsilon", value)), iterations);
    }

    /** Runs exactly this many iterations. Beyond the {@link #budget()} the guarantee is void, and the result warns. */
    public RobustTransport withIterations(long count) {
        return new RobustTransport(
                geometry, margins, threshold, beta, lambda, OptionalLong.of(Checks.iterations(count)));
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** The weights, with a total of 1 on each side. */
    public Margins margins() {
        return margins;
    }

    /** The threshold z. */
    public double threshold() {
        return threshold;
    }

    /** The potential's beta. */
    public double beta() {
        return beta;
    }

    /** The regularizer's strength. */
    public double epsilon() {
        return lambda.orElseGet(
                () -> threshold * (beta - 1) / Math.min(DEFAULT_STRETCH, 1 + MOST_DEFAULT_ITERATIONS * stride()));
    }

    /** The most iterations that keep the guarantee: the largest count strictly below Proposition 1's bound, or -1. */
    public long budget() {
        return Math.max(-1, (long) Math.ceil((threshold * (beta - 1) / epsilon() - 1) / stride() * (1 - 1e-12)) - 1);
    }

    /** The iterations that will be run. */
    public long iterations() {
        return iterations.orElseGet(this::budget);
    }

    /** The cost from which on a cell stays empty through the given number of iterations. */
    public double reach(long count) {
        return epsilon() / (beta - 1) * (1 + (double) count * stride());
    }

    /** The most that one iteration can add to any cell's {@code (beta - 1) theta}. */
    private double stride() {
        return Math.pow(Arrays.stream(margins.source()).max().orElseThrow(), beta - 1)
                + Math.pow(Arrays.stream(margins.target()).max().orElseThrow(), beta - 1);
    }

    @Override
    public RobustResult unanswered(Outcome outcome) {
        return new RobustResult(this, null, new double[0], outcome);
    }

    /** For solvers: a result with a plan, and each target's least cost. */
    public RobustResult answered(Plan plan, double[] nearestCosts, Outcome outcome) {
        return new RobustResult(this, plan, nearestCosts.clone(), outcome);
    }
}
