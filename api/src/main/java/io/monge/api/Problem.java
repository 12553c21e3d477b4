package io.monge.api;

/**
 * An immutable, validated statement of something to solve. The set of problems is open: a plugin adds a kind by
 * implementing this interface and providing a solver for it.
 *
 * @param <R> the type of the answer
 */
public interface Problem<R extends Result> {
    /** The result of a run that ended with nothing to show: the problem is infeasible, or was stopped at the start. */
    R unanswered(Outcome outcome);

    /** The tolerance that applies where the user sets none. */
    default double defaultTolerance() {
        return 1e-6;
    }
}
