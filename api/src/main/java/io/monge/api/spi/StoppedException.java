package io.monge.api.spi;

/**
 * Unwinds a computation that was cancelled or ran out of time. A solver catches it to return its best answer so far;
 * otherwise the engine returns a stopped result without one.
 */
public final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A stop for the given reason. */
    public StoppedException(String reason) {
        super(reason, null, false, false);
    }
}
