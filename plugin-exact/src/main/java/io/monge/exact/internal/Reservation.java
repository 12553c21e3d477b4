package io.monge.exact.internal;

import io.monge.api.spi.SolverContext;

/** The memory for the simplex. Rounds and coarse problems follow one another, so only the largest need counts. */
final class Reservation {
    private final SolverContext context;
    private long reserved;

    Reservation(SolverContext context) {
        this.context = context;
    }

    boolean canCover(long bytes) {
        return bytes <= reserved + context.memoryAvailable();
    }

    void release() {
        context.release(reserved);
        reserved = 0;
    }

    void cover(long bytes) {
        context.reserve(Math.max(0, bytes - reserved), "its tree and candidate cells");
        reserved = Math.max(reserved, bytes);
    }
}
