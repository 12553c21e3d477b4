package io.monge.api.transport;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.EntryConsumer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The entries of a plan that are clear of zero and of their bounds by more than the plan's error. Only they tie the
 * dual variables together.
 */
final class FreeCells {
    private final Transport problem;
    private final TransportResult result;

    FreeCells(Transport problem, TransportResult result) {
        this.problem = problem;
        this.result = result;
    }

    void forEach(EntryConsumer consumer) {
        Optional<EntryBounds> bounds = EntryBounds.among(problem.constraints());
        double lines = problem.geometry().rows() + (double) problem.geometry().columns();
        double error = Math.min(1e-4, result.certificate().error());
        double slack = 100 * error * result.certificate().mass() / lines;
        result.plan().forEachEntry((i, j, mass) -> {
            double room = bounds.isEmpty()
                    ? mass
                    : Math.min(
                            mass - Math.max(0, bounds.get().lower(i, j)),
                            bounds.get().upper(i, j) - mass);
            if (room > slack + 1e-12 * mass) {
                consumer.accept(i, j, mass);
            }
        });
    }

    /** The number of groups into which they join the lines that have weight. */
    long parts() {
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        int[] leader = IntStream.range(0, source.length + target.length).toArray();
        forEach((i, j, mass) -> leader[find(leader, i)] = find(leader, source.length + j));
        return IntStream.range(0, leader.length)
                .filter(k -> (k < source.length ? source[k] : target[k - source.length]) > 0)
                .map(k -> find(leader, k))
                .distinct()
                .count();
    }

    private static int find(int[] leader, int start) {
        int node = start;
        while (leader[node] != node) {
            leader[node] = leader[leader[node]];
            node = leader[node];
        }
        return node;
    }
}
