package io.monge.api.geometry;

/** Receives the entries of a matrix or plan. */
@FunctionalInterface
public interface EntryConsumer {
    /** Takes one entry. */
    void accept(int row, int column, double value);
}
