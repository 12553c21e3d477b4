package io.monge.nearest;

import io.monge.api.InvalidInputException;
import io.monge.api.Status;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.function.Function;

/** The earth mover's distance (1-Wasserstein) as a plain function. Each side is scaled to a total of 1. */
public final class EarthMovers {
    private EarthMovers() {}

    /** Between two histograms over the same bins, which lie one unit apart on a line. */
    public static double distance(double[] first, double[] second) {
        if (first.length != second.length) {
            throw new InvalidInputException(
                    "the histograms have " + first.length + " and " + second.length + " bins; give both the same bins");
        }
        double[] from = Signature.shares(first);
        double[] to = Signature.shares(second);
        double carried = 0;
        double work = 0;
        for (int bin = 0; bin < from.length - 1; bin++) {
            carried += from[bin] - to[bin];
            work += Math.abs(carried);
        }
        return work;
    }

    /**
     * Between two signatures, over Euclidean distances.
     *
     * @param engine an engine's {@code monge::solve}
     * @throws IllegalStateException if the solve was stopped
     */
    public static double distance(Signature first, Signature second, Function<Transport, TransportResult> engine) {
        TransportResult result = engine.apply(first.transportTo(second, 1));
        return result.outcome()
                .require(result.status() == Status.SOLVED ? result : null)
                .cost();
    }
}
