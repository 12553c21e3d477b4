package io.monge.nearest;

import io.monge.api.InvalidInputException;
import java.util.List;

/** Signatures prepared for searches by Wasserstein distance. Build it once: it is immutable, and threads can share it. */
public final class NearestIndex {
    private final List<Signature> candidates;
    private final List<Sketch> sketches;

    private NearestIndex(List<Signature> candidates) {
        this.candidates = candidates;
        sketches = candidates.stream().map(Sketch::new).toList();
    }

    /** Indexes one or more signatures in one space. */
    public static NearestIndex of(List<Signature> candidates) {
        if (candidates.isEmpty()) {
            throw new InvalidInputException("there are no candidates; give at least one");
        }
        candidates.forEach(candidate -> requireOneSpace(candidates.get(0), candidate));
        return new NearestIndex(List.copyOf(candidates));
    }

    private static void requireOneSpace(Signature first, Signature other) {
        if (first.points().dimension() != other.points().dimension()) {
            throw new InvalidInputException("some points have " + first.points().dimension()
                    + " coordinates and others " + other.points().dimension() + "; give all the same columns");
        }
    }

    /** The search for the candidates nearest to a query, by the 1-Wasserstein distance: this many, or all if fewer. */
    public NearestSearch nearest(Signature query, int count) {
        requireOneSpace(candidates.get(0), query);
        if (count < 1) {
            throw new InvalidInputException("the number of neighbours is " + count + "; give 1 or more");
        }
        return new NearestSearch(this, query, Math.min(count, candidates.size()), 1);
    }

    /** The candidates, in the order given. */
    public List<Signature> candidates() {
        return candidates;
    }

    double[] bounds(Signature query, double p) {
        Sketch own = new Sketch(query);
        return sketches.stream().mapToDouble(sketch -> own.bound(sketch, p)).toArray();
    }
}
