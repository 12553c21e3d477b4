package io.monge.nearest;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.transport.Transport;
import java.util.List;

/** One query of a {@link NearestIndex}. Its objective is the sum of the neighbours' distances. Immutable. */
public final class NearestSearch implements Problem<Neighbours> {
    private final NearestIndex index;
    private final Signature query;
    private final int count;
    private final double order;

    NearestSearch(NearestIndex index, Signature query, int count, double order) {
        this.index = index;
        this.query = query;
        this.count = count;
        this.order = order;
    }

    /** Ranks by the p-Wasserstein distance. */
    public NearestSearch withOrder(double p) {
        if (!(p >= 1 && Double.isFinite(p))) {
            throw new InvalidInputException("the order is " + p + "; give a finite number of 1 or more");
        }
        return new NearestSearch(index, query, count, p);
    }

    /** How many neighbours are sought. */
    public int count() {
        return count;
    }

    /** The p of the distance. */
    public double order() {
        return order;
    }

    /** The transport from the query to one candidate. */
    public Transport transportTo(int candidate) {
        return query.transportTo(index.candidates().get(candidate), order);
    }

    /** For each candidate, a quickly found number that its distance is not below. */
    public double[] lowerBounds() {
        return index.bounds(query, order);
    }

    @Override
    public Neighbours unanswered(Outcome outcome) {
        return new Neighbours(List.of(), 0, outcome);
    }
}
