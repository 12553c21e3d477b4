package io.monge.api;

/** The verdict on a run. */
public enum Status {
    /** The run reached its goal. The outcome's {@link Claim} says what that guarantees. */
    SOLVED,
    /** The run ended before that; the result holds the best answer so far, if there is one. */
    STOPPED,
    /** No answer meets the margins and constraints. */
    INFEASIBLE
}
