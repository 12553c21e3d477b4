package io.monge.api;

import java.util.List;

/**
 * Why a problem is infeasible.
 *
 * @param reason the cause, as a sentence for the user
 * @param rows the rows at fault, from 0; empty where they are not known
 * @param columns the columns at fault, likewise
 */
public record Obstacle(String reason, List<Integer> rows, List<Integer> columns) {
    /** Copies the lists. */
    public Obstacle {
        rows = List.copyOf(rows);
        columns = List.copyOf(columns);
    }

    /** An obstacle that is not tied to particular rows or columns. */
    public static Obstacle of(String reason) {
        return new Obstacle(reason, List.of(), List.of());
    }
}
