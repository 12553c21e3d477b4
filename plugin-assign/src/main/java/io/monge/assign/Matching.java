package io.monge.assign;

import io.monge.api.Outcome;
import io.monge.api.Result;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link Assignment}. A stopped run holds the pairs made so far. Immutable. */
public final class Matching implements Result {
    /** The target of a source that has none. */
    public static final int UNMATCHED = -1;

    private final int @Nullable [] targets;
    private final Outcome outcome;

    private Matching(int @Nullable [] targets, Outcome outcome) {
        this.targets = targets;
        this.outcome = outcome;
    }

    /** For solvers: each source's target, or null if there is no answer. */
    public static Matching of(int @Nullable [] targets, Outcome outcome) {
        return new Matching(targets == null ? null : targets.clone(), outcome);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is an answer. */
    public boolean hasTargets() {
        return targets != null;
    }

    /** Each source's target, from 0, or {@link #UNMATCHED}. */
    public int[] targets() {
        return outcome.require(targets).clone();
    }

    /** The pairs' total, plus the prices of staying alone; when maximizing, less those prices. */
    public double cost() {
        return certificate().cost();
    }
}
