package io.monge.api.spi;

import io.monge.api.constraint.ConvexSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A solver's answer to "can you solve this?". The engine takes the highest rank, and of equals the first by name. */
public final class Support {
    /** The rank of a solver that runs only when it is named. */
    public static final int ON_REQUEST = 0;

    /** The rank of a solver that takes nearly anything, slowly. */
    public static final int LAST_RESORT = 100;

    /** The rank of a general method. */
    public static final int GENERAL = 200;

    /** The rank of a method tuned for this kind of problem. */
    public static final int SPECIALIZED = 300;

    /** The rank of a formula. */
    public static final int CLOSED_FORM = 400;

    private final int rank;
    private final @Nullable String refusal;

    private Support(int rank, @Nullable String refusal) {
        this.rank = rank;
        this.refusal = refusal;
    }

    /** The solver can, and is this good at it: one of the constants, or any number between them. */
    public static Support yes(int rank) {
        return new Support(rank, null);
    }

    /** The solver cannot, for a reason such as "it needs a regularizer". */
    public static Support no(String reason) {
        return new Support(ON_REQUEST, reason);
    }

    /** This answer, or a refusal naming the first of the constraints that the solver does not understand. */
    public Support ifEach(List<ConvexSet> constraints, Predicate<ConvexSet> understood) {
        return constraints.stream()
                .filter(set -> refusal == null && !understood.test(set))
                .findFirst()
                .map(set -> no("it cannot take the constraint '" + set.name() + "'"))
                .orElse(this);
    }

    /** How good the solver is at the problem. */
    public int rank() {
        return rank;
    }

    /** Why the solver cannot take the problem; empty if it can. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }
}
