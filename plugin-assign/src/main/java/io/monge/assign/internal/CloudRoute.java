package io.monge.assign.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.assign.Assignment;
import io.monge.assign.Matching;
import java.util.Arrays;
import java.util.Optional;

/** Where the sources just fill the targets, an assignment is a vertex of exact transport, which need not visit every pair. */
final class CloudRoute {
    private static final int LEAST_SOURCES = 2000;

    private CloudRoute() {}

    /** Empty if the problem is of another kind, or transport does not give whole pairs. */
    static Optional<Placement> solve(Assignment problem, SolverContext context) {
        Geometry geometry = problem.geometry();
        if (geometry.rows() < LEAST_SOURCES
                || geometry.rows() != (long) geometry.columns() * problem.capacity()
                || problem.isMaximizing()
                || problem.unmatchedCost().isPresent()
                || geometry.points().filter(PointTree::suits).isEmpty()) {
            return Optional.empty();
        }
        double[] ones = new double[geometry.rows()];
        double[] room = new double[geometry.columns()];
        Arrays.fill(ones, 1);
        Arrays.fill(room, problem.capacity());
        TransportResult result;
        try {
            result = context.solve(
                    Transport.over(geometry).withWeights(ones, room),
                    SolveOptions.defaults().uncounted());
        } catch (InvalidInputException noSolverOrMemory) {
            return Optional.empty();
        }
        if (!result.hasPlan()) {
            return Optional.empty();
        }
        int[] targets = new int[ones.length];
        Arrays.fill(targets, Matching.UNMATCHED);
        result.plan().forEachEntry((i, j, mass) -> {
            if (mass > 0.75 && room[j] > 0) {
                targets[i] = j;
                room[j]--;
            }
        });
        if (Arrays.stream(room).anyMatch(left -> left > 0)) {
            return result.status() == Status.SOLVED
                    ? Optional.empty()
                    : Optional.of(new Placement(targets, Double.NaN));
        }
        double total = 0;
        for (int i = 0; i < targets.length; i++) {
            total += geometry.cost(i, targets[i]);
        }
        context.proceed(1, 0);
        return Optional.of(
                new Placement(targets, Math.max(0, total - result.certificate().lowerBound())));
    }
}
