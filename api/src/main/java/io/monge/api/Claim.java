package io.monge.api;

/** What a solved result guarantees. */
public enum Claim {
    /** No answer is better by more than the tolerance, as a lower bound from duality proves. A sum or a table of
     * several solves rests on their bounds, and may have none of its own. */
    OPTIMAL,

    /**
     * No small change improves the answer by more than the tolerance, as a measured first-order condition shows. Where
     * the problem is not convex, a quite different answer may still be better.
     */
    STATIONARY,

    /** A method or formula ran to its end. Nothing is said about other answers, and the tolerance plays no part. */
    COMPLETED
}
