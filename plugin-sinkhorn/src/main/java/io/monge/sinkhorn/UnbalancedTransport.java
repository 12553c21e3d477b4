package io.monge.sinkhorn;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Transport whose margins are penalties, so that their totals may differ (Chizat, Peyré, Schmitzer and Vialard):
 * minimise {@code <C, P> + epsilon * sum phi(P_ij) + rho_a KL(P 1 | a) + rho_b KL(P' 1 | b)}, where
 * {@code KL(p | q) = sum p log(p / q) - p + q}. It takes any regularizer, bounds on entries and linear constraints.
 *
 * <p>The certificate's marginal error is measured against the sums that optimality calls for,
 * {@code a exp(-f / rho_a)} and {@code b exp(-g / rho_b)}. Immutable: each method returns a new problem.
 */
public final class UnbalancedTransport implements Problem<TransportResult> {
    private final ScalingProblem problem;

    private final boolean relative;

    private UnbalancedTransport(ScalingProblem problem, boolean relative) {
        this.problem = problem;
        this.relative = relative;
    }

    /** The problem with one penalty rho for both margins, in the units of the costs. */
    public static UnbalancedTransport of(
            Geometry geometry, Margins margins, Regularization regularization, double penalty) {
        return of(geometry, margins, regularization, penalty, penalty);
    }

    /** The problem with a penalty for each margin. One of them may be infinite, which keeps that margin exact. */
    public static UnbalancedTransport of(
            Geometry geometry,
            Margins margins,
            Regularization regularization,
            double sourcePenalty,
            double targetPenalty) {
        ScalingProblem problem =
                ScalingProblem.of(geometry, margins, regularization).withPenalties(sourcePenalty, targetPenalty);
        if (Double.isInfinite(sourcePenalty) && Double.isInfinite(targetPenalty)) {
            throw new InvalidInputException("both penalties are infinite; make one finite, or use balanced transport");
        }
        return new UnbalancedTransport(problem, false);
    }

    /** Adds bounds on entries or linear constraints to those already there. */
    public UnbalancedTransport subjectTo(Constraint... more) {
        List<ConvexSet> all = new ArrayList<>(problem.constraints());
        Arrays.stream(more).map(constraint -> constraint.on(problem.geometry())).forEach(all::add);
        return new UnbalancedTransport(problem.subjectTo(all), relative);
    }

    /**
     * Measures the entropy against the product of the weights: the regularizer becomes {@code epsilon KL(P | a b')}. Splitting a
     * point in two then changes nothing, and with large penalties the mass stays that of the weights at any epsilon. It is POT's
     * {@code reg_type="kl"}, and needs the entropy regularizer.
     */
    public UnbalancedTransport relativeToWeights() {
        if (!problem.regularization().regularizer().isEntropic()) {
            throw new InvalidInputException("only entropy can be measured against the weights; use that regularizer");
        }
        return new UnbalancedTransport(problem, true);
    }

    /** What this problem's objective is above that of {@link #asScaling}, at every plan. */
    public double objectiveOffset() {
        return relative ? new ProductReference(problem).offset() : 0;
    }

    /**
     * The gradients of the best objective, given this problem's result. That in a weight is
     * {@code rho (1 - exp(-f / rho))} for its potential f, and not f itself.
     */
    public Gradients gradients(TransportResult result) {
        return relative ? new ProductReference(problem).gradients(result) : new UnbalancedGradients(problem, result);
    }

    /** The problem in the form that alternating scaling takes, which has the same best plan. */
    public ScalingProblem asScaling() {
        return relative ? new ProductReference(problem).plain() : problem;
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(problem.geometry(), outcome);
    }
}
