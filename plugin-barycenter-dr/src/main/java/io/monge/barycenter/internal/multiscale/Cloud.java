package io.monge.barycenter.internal.multiscale;

import io.monge.api.spi.SolverContext;
import java.util.stream.IntStream;

/**
 * The support with its caps, or a measure's bins with their weights, in an order in which neighbours cost about the same.
 * For any depth k, the positions from {@code size * c / 2^k} up to {@code size * (c + 1) / 2^k} are a <em>cluster</em>.
 *
 * @param <C> the kind of cloud, which prices and merges with its own kind
 */
interface Cloud<C extends Cloud<C>> {
    /** The caps or weights, all positive. */
    double[] amounts();

    /** Which member is at a position of the order. */
    int index(int position);

    /** A cloud with one member for each group of this one's, which has their total amount. */
    C merged(Groups clusters, SolverContext context);

    /** The costs of these bins. */
    Pricing pricedFrom(C support, SolverContext context);

    default int size() {
        return amounts().length;
    }

    /** The {@code 2^depth} clusters, or each member alone if there are no more members than that. */
    default Groups clusters(int depth) {
        int size = size();
        int[] clusterOf = IntStream.range(0, size).toArray();
        for (long cluster = 0; size > 1 << depth && cluster < 1 << depth; cluster++) {
            for (long position = (size * cluster) >> depth; position < (size * (cluster + 1)) >> depth; position++) {
                clusterOf[index((int) position)] = (int) cluster;
            }
        }
        return new Groups(clusterOf, Math.min(size, 1 << depth));
    }
}
