package io.monge.barycenter.internal;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Exact plans for a given barycenter. They turn an iterate that is only nearly feasible into a true upper bound. */
record Polish(List<Part> parts, SolverContext context) {
    private static final SolveOptions UNCOUNTED =
            SolveOptions.defaults().withTolerance(1e-9).withMaxIterations(Long.MAX_VALUE - 1);

    /** Empty if some plan has a constraint beyond bounds, no exact solver is installed, memory is short, or a plan does not exist. */
    Optional<List<Plan>> plans(double[] barycenter, Plans iterates) {
        if (parts.stream()
                .anyMatch(part -> Double.isFinite(part.radius) || !part.others.isEmpty() || part.hasFloor())) {
            return Optional.empty();
        }
        int[] points = IntStream.range(0, barycenter.length)
                .filter(r -> barycenter[r] > 0)
                .toArray();
        // Each thread copies one measure's costs, and its simplex needs room too.
        long bytes = (long) points.length
                * (24
                        + Double.BYTES
                                * parts.stream()
                                        .mapToLong(part -> part.bins.length)
                                        .max()
                                        .orElseThrow())
                * Math.min(parts.size(), context.workers().threads());
        if (bytes > context.memoryAvailable()) {
            return Optional.empty();
        }
        context.reserve(bytes, "the costs of exact plans");
        try {
            return plans(barycenter, points, iterates);
        } finally {
            context.release(bytes);
        }
    }

    private Optional<List<Plan>> plans(double[] barycenter, int[] points, Plans iterates) {
        double[] weights = Arrays.stream(points).mapToDouble(r -> barycenter[r]).toArray();
        List<Plan> plans = context
                .workers()
                .map(parts.size(), Integer.MAX_VALUE, (from, to) -> IntStream.range(from, to)
                        .mapToObj(m -> plan(parts.get(m), iterates.duals(m), points, weights))
                        .toList())
                .stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .toList();
        return Optional.of(plans).filter(all -> all.size() == parts.size());
    }

    private Optional<Plan> plan(Part part, Duals duals, int[] points, double[] weights) {
        Geometry geometry =
                Geometry.of(Matrix.generate(points.length, part.bins.length, (i, s) -> part.costs[s][points[i]]));
        Transport problem = Transport.over(geometry).withWeights(weights, part.weights);
        Potentials guess = Potentials.of(
                weights, Arrays.stream(duals.columns()).map(g -> g / part.share).toArray());
        TransportResult result;
        try {
            result = context.solve(
                    part.bounds == null ? problem : problem.subjectTo(shape -> new Selected(part, points)),
                    UNCOUNTED
                            .withSolver("network-simplex")
                            .withWarmStart(TransportResult.of(
                                    geometry,
                                    Plan.of(Matrix.sparse(points.length, part.bins.length)
                                            .build()),
                                    guess,
                                    Outcome.stopped("it is only a guess", Certificate.NONE, context.effort()))));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
        if (result.status() != Status.SOLVED) {
            return Optional.empty();
        }
        Matrix.SparseBuilder plan =
                Matrix.sparse(part.supportSize, part.measure.geometry().columns());
        result.plan().forEachEntry((i, s, mass) -> plan.add(points[i], part.bins[s], mass));
        return Optional.of(Plan.of(plan.build()));
    }

    /** A part's bounds on some of its support points. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Selected(Part part, int[] points) implements EntryBounds {
        @Override
        public String name() {
            return "the plan's bounds";
        }

        @Override
        public double lower(int row, int column) {
            return 0;
        }

        @Override
        public double upper(int row, int column) {
            return part.upper(points[row], column);
        }

        @Override
        public boolean hasFloor() {
            return false;
        }
    }
}
