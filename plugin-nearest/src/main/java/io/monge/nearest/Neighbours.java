package io.monge.nearest;

import io.monge.api.Outcome;
import io.monge.api.Result;
import java.util.List;

/**
 * The answer to a {@link NearestSearch}.
 *
 * @param nearest nearest first, and of equals the earlier; for a stopped run, the nearest so far
 * @param solves how many candidates needed an exact solve
 * @param outcome how the run ended
 */
public record Neighbours(List<Neighbour> nearest, int solves, Outcome outcome) implements Result {
    /** Copies the list. */
    public Neighbours {
        nearest = List.copyOf(nearest);
    }

    /**
     * A candidate near the query.
     *
     * @param index its place among the candidates, from 0
     * @param distance its Wasserstein distance from the query
     */
    public record Neighbour(int index, double distance) {}
}
