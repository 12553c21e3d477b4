package io.monge.gromov;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Plan;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Alignment}'s plan. The certificate's gap is what one more step could gain, to first order. Its lower bound, where
 * there is one, is a rough one on the best of all plans.
 */
public final class Aligned implements Result {
    private final @Nullable Plan plan;
    private final Outcome outcome;

    private Aligned(@Nullable Plan plan, Outcome outcome) {
        this.plan = plan;
        this.outcome = outcome;
    }

    /** For solvers. The plan is null where there is no answer. */
    public static Aligned of(@Nullable Plan plan, Outcome outcome) {
        return new Aligned(plan, outcome);
    }

    /** Whether there is a plan: always when solved, and usually when stopped. */
    public boolean hasPlan() {
        return plan != null;
    }

    /** How much of each source is matched with each target. */
    public Plan plan() {
        return outcome.require(plan);
    }

    /** The loss, with the features' costs and without any regularizer or penalty. */
    public double cost() {
        outcome.require(plan);
        return certificate().cost();
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }
}
