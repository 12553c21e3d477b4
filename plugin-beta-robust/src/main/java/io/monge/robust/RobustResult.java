package io.monge.robust;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What {@link RobustTransport} leaves. Solved means that it ran all of its iterations: the certificate has the plan's
 * cost, mass and marginal error, and no lower bound, since the plan is the optimum of nothing.
 */
public final class RobustResult implements Result {
    private final RobustTransport problem;
    private final @Nullable Plan plan;
    private final double[] nearestCosts;
    private final Outcome outcome;

    RobustResult(RobustTransport problem, @Nullable Plan plan, double[] nearestCosts, Outcome outcome) {
        this.problem = problem;
        this.plan = plan;
        this.nearestCosts = nearestCosts;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The problem, which knows the threshold, the parameters and the budget. */
    public RobustTransport problem() {
        return problem;
    }

    /** Whether there is a plan. */
    public boolean hasPlan() {
        return plan != null;
    }

    /** The plan, in fractions of the total weight. */
    public Plan plan() {
        return outcome.require(plan);
    }

    /** Whether the guarantee holds: no cell that costs the threshold or more carries anything. */
    public boolean isGuaranteed() {
        return outcome.effort().iterations() <= problem.budget();
    }

    /** The mass moved, which need not be 1. */
    public double mass() {
        outcome.require(plan);
        return certificate().mass();
    }

    /** The robust cost {@code <C, P>}. */
    public double cost() {
        outcome.require(plan);
        return certificate().cost();
    }

    /** The robust cost of a unit of mass; NaN if none was moved. */
    public double costPerMass() {
        return cost() / mass();
    }

    /** For each target, its cost from the nearest source that has weight. */
    public double[] nearestCosts() {
        outcome.require(plan);
        return nearestCosts.clone();
    }
}
