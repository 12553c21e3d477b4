package io.monge.core.run;

import io.monge.api.compute.Workers;
import java.util.List;

/**
 * The threads of one run, kept within its memory. Sub-solves that run side by side get equal shares, fixed before any
 * of them starts, so that what each one stores, and with that its bits, does not depend on which came first.
 */
public final class RunWorkers implements Workers {
    /** A thread works on a row of costs in about sixteen arrays as long as the row. */
    private static final long BYTES_PER_COLUMN = 16 * Double.BYTES;

    private static final long UNDIVIDED = -1;

    private final MemoryAccount memory;
    private volatile PoolWorkers pool;
    private volatile long share = UNDIVIDED;

    /** The given threads, for the run with this account. */
    public RunWorkers(PoolWorkers pool, MemoryAccount memory) {
        this.pool = pool;
        this.memory = memory;
    }

    /** The threads that a sub-solve starts with. */
    public PoolWorkers pool() {
        return pool;
    }

    /** The most memory that a sub-solve may hold if it starts now. */
    public long subSolveShare() {
        long fixed = share;
        return fixed == UNDIVIDED ? memory.available() : fixed;
    }

    /** Goes on with fewer threads if their buffers for rows this long would take over a quarter of the budget. */
    public void fitRowsOf(int columns) {
        if (share == UNDIVIDED) {
            pool = pool.atMost(memory.limit() / 4 / (BYTES_PER_COLUMN * columns));
        }
    }

    @Override
    public int threads() {
        return pool.threads();
    }

    @Override
    public <T> List<T> map(int items, long workPerItem, RangeFunction<T> task) {
        if (share != UNDIVIDED || items <= 1) {
            return pool.map(items, workPerItem, task);
        }
        share = memory.available() / threads();
        try {
            return pool.map(items, workPerItem, task);
        } finally {
            share = UNDIVIDED;
        }
    }
}
