package io.monge.assign.internal;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;
import java.util.Arrays;
import java.util.Optional;

/** Sparse assignment by {@link Auction}, with a column for each of a target's places and for each source's staying alone. */
final class SparseRoute {
    private static final int BYTES_PER_PAIR = 36;
    private static final int BYTES_PER_LINE = 64;

    private SparseRoute() {}

    /** Empty if the places do not fit in memory. */
    static Optional<Placement> solve(Assignment problem, Costs costs, SolverContext context) {
        int[] suitors = new int[costs.columns()];
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < costs.rows(); i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                suitors[row.column(k)]++;
            }
        }
        int[] firstPlace = new int[suitors.length + 1];
        long pairs = costs.rows();
        for (int j = 0; j < suitors.length; j++) {
            int places = Math.min(suitors[j], problem.capacity());
            firstPlace[j + 1] = firstPlace[j] + places;
            pairs += (long) places * suitors[j];
        }
        int places = firstPlace[suitors.length];
        long bytes = BYTES_PER_PAIR * pairs + BYTES_PER_LINE * ((long) costs.rows() + places);
        if (pairs > Integer.MAX_VALUE / 2 || bytes > context.memoryAvailable()) {
            return Optional.empty();
        }
        context.reserve(bytes, "the pairs of an auction");
        Placement found = place(graphOf(problem, costs, firstPlace, (int) pairs), costs.scale(), context::checkpoint);
        int[] targetOf = new int[places];
        for (int j = 0; j < suitors.length; j++) {
            Arrays.fill(targetOf, firstPlace[j], firstPlace[j + 1], j);
        }
        int[] targets = Arrays.stream(found.targets)
                .map(place -> place == Auction.NONE || place >= places ? Matching.UNMATCHED : targetOf[place])
                .toArray();
        return Optional.of(new Placement(targets, found.slack));
    }

    /** A target's first place saves the price of its staying alone. */
    private static Graph graphOf(Assignment problem, Costs costs, int[] firstPlace, int pairs) {
        boolean priced = problem.unmatchedCost().isPresent();
        double alone = problem.unmatchedCost().orElse(0);
        double sign = problem.isMaximizing() ? -1 : 1;
        int places = firstPlace[costs.columns()];
        Graph graph = new Graph(costs.rows(), places + (priced ? costs.rows() : 0), pairs);
        Costs.Cursor cursor = costs.cursor();
        int count = 0;
        for (int i = 0; i < graph.rows; i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                int first = firstPlace[row.column(k)];
                int end = row.values()[k] < Double.POSITIVE_INFINITY ? firstPlace[row.column(k) + 1] : first;
                for (int place = first; place < end; place++) {
                    graph.column[count] = place;
                    graph.cost[count++] = sign * row.values()[k] - (place == first ? alone : 0);
                }
            }
            if (priced) {
                graph.column[count] = places + i;
                graph.cost[count++] = alone;
            }
            graph.start[i + 1] = count;
        }
        return graph;
    }

    private static Placement place(Graph graph, double scale, Runnable checkpoint) {
        Crowding crowding = new Crowding(graph, checkpoint);
        Auction roomy = new Auction(
                graph.among(i -> !crowding.crowdedRow[i], j -> !crowding.scarceColumn[j]), scale, checkpoint);
        int[] places = roomy.held;
        double slack = roomy.slack();
        Auction scarce =
                new Auction(graph.among(i -> crowding.crowdedRow[i], j -> true).transposed(), scale, checkpoint);
        for (int j = 0; j < graph.columns; j++) {
            if (scarce.held[j] != Auction.NONE) {
                places[scarce.held[j]] = j;
            }
        }
        return new Placement(places, slack + scarce.slack());
    }
}
