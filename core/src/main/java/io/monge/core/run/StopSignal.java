package io.monge.core.run;

import io.monge.api.Cancellation;
import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.spi.StoppedException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Whether a run must end: its deadline, its cancellation switch, its thread's interrupt, and those of its parent. */
public final class StopSignal {
    /** How long a cancelled run may still spend on certifying its last plan. */
    private static final long GRACE_NANOS = 500_000_000;

    private static final String CANCELLED = "cancelled";

    private final @Nullable StopSignal parent;
    private final @Nullable Cancellation cancellation;
    private final @Nullable Duration limit;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final AtomicLong cancelledAfter = new AtomicLong(-1);

    /** The signal for a run that the current thread begins now. */
    public StopSignal(SolveOptions options, @Nullable StopSignal parent) {
        this.parent = parent;
        cancellation = options.cancellation().orElse(null);
        limit = options.timeLimit().orElse(null);
    }

    /** The time since the run began. */
    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Why the run must end, or null if it may go on. */
    public @Nullable String reason() {
        if (isCancelled()) {
            return CANCELLED;
        }
        if (limit != null && elapsed().compareTo(limit) >= 0) {
            return "reached the time limit of " + Messages.number(limit.toNanos() / 1e9) + " s";
        }
        return parent == null ? null : parent.reason();
    }

    /** Throws if the run must end. */
    public void checkpoint() {
        String reason = reason();
        if (reason != null) {
            throw new StoppedException(reason);
        }
    }

    /** The checkpoint of a certificate's pass: it throws only when a cancellation has waited too long. */
    public void lastCheckpoint() {
        if (parent != null) {
            // The grace is the whole solve's, and does not begin again with each sub-solve.
            parent.lastCheckpoint();
        }
        if (isCancelled() && System.nanoTime() - start - cancelledAfter.get() > GRACE_NANOS) {
            throw new StoppedException(CANCELLED);
        }
    }

    private boolean isCancelled() {
        if (cancelledAfter.get() < 0
                && (caller.isInterrupted()
                        || (cancellation != null && cancellation.isCancelled())
                        || (parent != null && parent.isCancelled()))) {
            cancelledAfter.compareAndSet(-1, System.nanoTime() - start);
        }
        return cancelledAfter.get() >= 0;
    }
}
