package io.monge.api.barycenter;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A barycenter and its plans. The certificate's cost is the plans' weighted mean cost, and its marginal error is the
 * worst plan's. Where there is no barycenter, the accessors throw {@link IllegalStateException} with the reason.
 */
public final class BarycenterResult implements Result {
    private final double @Nullable [] barycenter;
    private final List<Plan> plans;
    private final Outcome outcome;

    BarycenterResult(double @Nullable [] barycenter, List<Plan> plans, Outcome outcome) {
        this.barycenter = barycenter;
        this.plans = plans;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is a barycenter: always when solved, and never when infeasible. */
    public boolean hasBarycenter() {
        return barycenter != null;
    }

    /** A copy of the barycenter: weights on the support that are not negative and sum to 1. */
    public double[] barycenter() {
        return outcome.require(barycenter).clone();
    }

    /** For each measure, the plan from the support to its bins. */
    public List<Plan> plans() {
        outcome.require(barycenter);
        return plans;
    }

    /** The weighted mean of the plans' transport costs. */
    public double cost() {
        outcome.require(barycenter);
        return certificate().cost();
    }
}
