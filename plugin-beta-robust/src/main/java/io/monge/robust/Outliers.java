package io.monge.robust;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Plan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A verdict on each suspect point. Where the run was stopped before there were any, the accessors throw. */
public final class Outliers implements Result {
    private final @Nullable List<Verdict> verdicts;
    private final double threshold;
    private final @Nullable Plan plan;
    private final Outcome outcome;

    Outliers(@Nullable List<Verdict> verdicts, double threshold, @Nullable Plan plan, Outcome outcome) {
        this.verdicts = verdicts;
        this.threshold = threshold;
        this.plan = plan;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there are verdicts. */
    public boolean hasVerdicts() {
        return verdicts != null;
    }

    /** The verdicts, in the suspects' order. */
    public List<Verdict> verdicts() {
        return outcome.require(verdicts);
    }

    /** The flagged points' indices, from 0. */
    public List<Integer> indices() {
        return IntStream.range(0, verdicts().size())
                .filter(j -> verdicts().get(j).isOutlier())
                .boxed()
                .toList();
    }

    /** The threshold z, in the units of the costs. */
    public double threshold() {
        outcome.require(verdicts);
        return threshold;
    }

    /** The plan from the clean points to the suspects, for the two methods that transport. The certificate is its. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    /**
     * What was found of one suspect point.
     *
     * @param isOutlier whether the method flags it
     * @param score a number without unit to rank by, which is above 1 for a point that stands out: its nearest cost
     *     over the square root of the clean points' spacing there, relative to the clean points' own. For the baseline
     *     method, and where there are no two different clean points, it is the nearest cost over the threshold
     * @param nearestCost its cost from the nearest clean point
     */
    public record Verdict(boolean isOutlier, double score, double nearestCost) {}
}
