package io.monge.exact;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.transport.Transport;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/** An oracle of feasibility for problems too large for the linear program: Dinic's blocking flows. */
final class MaximumFlow {
    private static final double NOTHING = 1e-15;

    /** What each arc can still carry. The nodes are the rows, the columns, the start and the end. */
    private final double[][] room;

    private final int start;
    private final int end;
    private final int[] depth;
    private final int[] nextArc;

    private MaximumFlow(int lines) {
        start = lines;
        end = lines + 1;
        room = new double[lines + 2][lines + 2];
        depth = new int[lines + 2];
        nextArc = new int[lines + 2];
    }

    /** Whether some plan has the margins, avoids the barred pairs and keeps the bounds, the only constraints allowed. */
    static boolean isFeasible(Transport problem) {
        double[] source = problem.margins().source().clone();
        double[] target = problem.margins().target().clone();
        MaximumFlow flow = new MaximumFlow(source.length + target.length);
        for (int i = 0; i < source.length; i++) {
            for (int j = 0; j < target.length; j++) {
                double lower = 0;
                double upper = Double.isInfinite(problem.geometry().cost(i, j)) ? 0 : Double.POSITIVE_INFINITY;
                for (ConvexSet set : problem.constraints()) {
                    lower = Math.max(lower, ((EntryBounds) set).lower(i, j));
                    upper = Math.min(upper, ((EntryBounds) set).upper(i, j));
                }
                // The lower bound is sent at once, and the flow decides the rest.
                source[i] -= lower;
                target[j] -= lower;
                flow.room[i][source.length + j] = upper - lower;
            }
        }
        System.arraycopy(source, 0, flow.room[flow.start], 0, source.length);
        for (int j = 0; j < target.length; j++) {
            flow.room[source.length + j][flow.end] = target[j];
        }
        return Arrays.stream(flow.room).flatMapToDouble(Arrays::stream).allMatch(left -> left > -NOTHING)
                && Arrays.stream(source).sum() - flow.maximum() < 1e-11;
    }

    private double maximum() {
        double total = 0;
        while (reachesTheEnd()) {
            Arrays.fill(nextArc, 0);
            for (double sent = 1; sent > 0; total += sent) {
                sent = send(start, Double.POSITIVE_INFINITY);
            }
        }
        return total;
    }

    private boolean reachesTheEnd() {
        Arrays.fill(depth, 0);
        depth[start] = 1;
        Queue<Integer> reached = new ArrayDeque<>(List.of(start));
        while (!reached.isEmpty()) {
            int from = reached.remove();
            for (int to = 0; to < depth.length; to++) {
                if (depth[to] == 0 && room[from][to] > NOTHING) {
                    depth[to] = depth[from] + 1;
                    reached.add(to);
                }
            }
        }
        return depth[end] > 0;
    }

    private double send(int from, double most) {
        if (from == end) {
            return most;
        }
        for (; nextArc[from] < depth.length; nextArc[from]++) {
            int to = nextArc[from];
            double sent = depth[to] == depth[from] + 1 && room[from][to] > NOTHING
                    ? send(to, Math.min(most, room[from][to]))
                    : 0;
            if (sent > 0) {
                room[from][to] -= sent;
                room[to][from] += sent;
                return sent;
            }
        }
        return 0;
    }
}
