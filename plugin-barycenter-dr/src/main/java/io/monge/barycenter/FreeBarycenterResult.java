package io.monge.barycenter;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A barycenter's points and its plans. Where there is none, the accessors throw {@link IllegalStateException}. */
public final class FreeBarycenterResult implements Result {
    private final @Nullable PointCloud points;
    private final double[] weights;
    private final List<Plan> plans;
    private final Outcome outcome;

    FreeBarycenterResult(@Nullable PointCloud points, double[] weights, List<Plan> plans, Outcome outcome) {
        this.points = points;
        this.weights = weights;
        this.plans = plans;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is a barycenter: always when solved, and usually when stopped. */
    public boolean hasBarycenter() {
        return points != null;
    }

    /** The barycenter's points. */
    public PointCloud points() {
        return outcome.require(points);
    }

    /** A copy of their weights, whose total is 1. */
    public double[] weights() {
        outcome.require(points);
        return weights.clone();
    }

    /** For each cloud, the plan from the barycenter's points to its own. */
    public List<Plan> plans() {
        outcome.require(points);
        return plans;
    }

    /** The weighted mean of the plans' transport costs. */
    public double cost() {
        outcome.require(points);
        return certificate().cost();
    }
}
