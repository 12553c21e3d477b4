package io.monge.api;

/** The verdict on a run. */
public enum Status {
    /** The certificate is within the tolerance. */
    SOLVED,
    /** The run ended before that; the result holds the best answer so far, if there is one. */
    STOPPED,
    /** No answer meets the margins and constraints. */
    INFEASIBLE
}
