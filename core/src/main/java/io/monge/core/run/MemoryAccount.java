package io.monge.core.run;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import org.jspecify.annotations.Nullable;

/** What one run holds of its solve's memory budget. Whatever a sub-solve holds counts against the runs above it too. */
public final class MemoryAccount {
    private final @Nullable MemoryAccount parent;
    private final String solver;
    private final long limit;

    /** One lock for all the accounts of a solve. */
    private final Object lock;

    private long held;
    private long heldBelow;
    private long scratch;

    /** The bytes of input that are provided for: outside the budget, or charged to it already. */
    private long inputCovered;

    /**
     * The account of a whole solve.
     *
     * @param inputAllowance how large the problem's own data may be before the rest of it counts against the budget
     */
    public MemoryAccount(String solver, long budget, long inputAllowance) {
        this(null, solver, budget, inputAllowance);
    }

    private MemoryAccount(@Nullable MemoryAccount parent, String solver, long limit, long inputCovered) {
        this.parent = parent;
        this.solver = solver;
        this.limit = limit;
        this.inputCovered = inputCovered;
        lock = parent == null ? new Object() : parent.lock;
    }

    /** The account of a sub-solve, which may hold at most the given share of this one. */
    public MemoryAccount below(String subSolver, long share) {
        synchronized (lock) {
            return new MemoryAccount(this, subSolver, share, inputCovered);
        }
    }

    /** The most that this run may ever hold. It does not depend on what other threads are doing. */
    public long limit() {
        return limit;
    }

    /** The bytes that can still be reserved. */
    public long available() {
        synchronized (lock) {
            return Math.min(limit - held - heldBelow, parent == null ? Long.MAX_VALUE : parent.available());
        }
    }

    /** Claims memory, or refuses the problem with the size that it needs. */
    public void reserve(long bytes, String purpose) {
        synchronized (lock) {
            long left = available();
            if (bytes > left) {
                throw new InvalidInputException("the solver '" + solver + "' needs " + megabytes(bytes) + " for "
                        + purpose + ", but " + megabytes(left) + " of the memory budget is left; give Java a larger"
                        + " heap (-Xmx), raise the budget, or make the problem smaller");
            }
            add(bytes);
        }
    }

    /** Claims memory that lasts for one pass. Passes follow one another, so only the largest need counts. */
    public void reserveScratch(long bytes, String purpose) {
        synchronized (lock) {
            reserve(Math.max(0, bytes - scratch), purpose);
            scratch = Math.max(scratch, bytes);
        }
    }

    /**
     * Shrinks the budget by as much as an input exceeds its allowance, since both lie in one heap. A quarter always
     * stays, because a problem that is already in memory may need very little more.
     */
    public void allowForInput(long bytes) {
        synchronized (lock) {
            if (bytes > inputCovered) {
                add(Math.min(bytes - inputCovered, available() / 4 * 3));
                inputCovered = bytes;
            }
        }
    }

    /** Gives memory back, but never more than this run holds. */
    public void release(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("cannot release " + bytes + " bytes; give back what was reserved");
        }
        synchronized (lock) {
            add(-Math.min(bytes, held));
        }
    }

    private void add(long bytes) {
        held += bytes;
        for (MemoryAccount above = parent; above != null; above = above.parent) {
            above.heldBelow += bytes;
        }
    }

    private static String megabytes(long bytes) {
        return Messages.number(bytes / 1e6, 3) + " MB";
    }
}
