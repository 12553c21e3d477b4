package io.monge.api;

/** The answer to a {@link Problem}. Check {@link #status()} before trusting its numbers. */
public interface Result {
    /** How the run ended. */
    Outcome outcome();

    /** Whether the problem was solved. */
    default Status status() {
        return outcome().status();
    }

    /** How good the answer is. */
    default Certificate certificate() {
        return outcome().certificate();
    }
}
