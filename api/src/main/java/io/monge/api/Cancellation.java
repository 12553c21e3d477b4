package io.monge.api;

/** A switch that any thread may throw to end a run. The run returns its best answer so far, as stopped. */
public final class Cancellation {
    private volatile boolean cancelled;

    /** A switch that has not been thrown. */
    public Cancellation() {}

    /** Asks every run that was given this switch to stop. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether {@link #cancel()} has been called. */
    public boolean isCancelled() {
        return cancelled;
    }
}
