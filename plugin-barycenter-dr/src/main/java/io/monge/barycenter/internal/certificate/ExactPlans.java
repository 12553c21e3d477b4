package io.monge.barycenter.internal.certificate;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.splitting.Duals;
import io.monge.barycenter.internal.splitting.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Exact plans for a given barycenter. They turn an iterate that is only nearly feasible into a true upper bound. */
public record ExactPlans(List<PreparedMeasure> measures, SolverContext context) {
    private static final SolveOptions EXACT = SolveOptions.defaults()
            .withTolerance(1e-9)
            .withMinimumRank(Support.SPECIALIZED)
            .uncounted();

    /** Empty if some plan has a constraint beyond bounds, no exact solver is installed, memory is short, or a plan does not exist. */
    Optional<List<Plan>> plans(double[] barycenter, Plans iterates) {
        if (measures.stream()
                .anyMatch(measure ->
                        Double.isFinite(measure.radius) || !measure.others.isEmpty() || measure.hasFloor())) {
            return Optional.empty();
        }
        int[] points = IntStream.range(0, barycenter.length)
                .filter(r -> barycenter[r] > 0)
                .toArray();
        // Each thread copies one measure's costs, and its simplex needs room too.
        long bytes = (long) points.length
                * (24
                        + Double.BYTES
                                * measures.stream()
                                        .mapToLong(measure -> measure.bins.length)
                                        .max()
                                        .orElseThrow())
                * Math.min(measures.size(), context.workers().threads());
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
                .map(measures.size(), Integer.MAX_VALUE, (from, to) -> IntStream.range(from, to)
                        .mapToObj(m -> plan(measures.get(m), iterates.duals(m), points, weights))
                        .toList())
                .stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .toList();
        return Optional.of(plans).filter(all -> all.size() == measures.size());
    }

    private Optional<Plan> plan(PreparedMeasure measure, Duals duals, int[] points, double[] weights) {
        Geometry geometry =
                Geometry.of(Matrix.generate(points.length, measure.bins.length, (i, s) -> measure.costs[s][points[i]]));
        Transport problem = Transport.over(geometry).withWeights(weights, measure.weights);
        Potentials guess = Potentials.of(
                weights,
                Arrays.stream(duals.columns()).map(g -> g / measure.share).toArray());
        return solve(
                        measure.bounds == null ? problem : problem.subjectTo(shape -> new Selected(measure, points)),
                        guess,
                        context)
                .map(plan -> widened(plan, measure.original.geometry(), points, measure.bins));
    }

    /** The optimal plan, if an exact solver is installed and finds it within the run's limits. */
    public static Optional<Plan> solve(Transport problem, Potentials guess, SolverContext context) {
        try {
            return Optional.of(context.solve(problem, EXACT.startingFrom(guess)))
                    .filter(result -> result.status() == Status.SOLVED)
                    .map(TransportResult::plan);
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** A plan between some of a geometry's rows and columns, as a plan between all of them. */
    public static Plan widened(Plan plan, Geometry geometry, int[] points, int[] bins) {
        Matrix.SparseBuilder entries = Matrix.sparse(geometry.rows(), geometry.columns());
        plan.forEachEntry((i, s, mass) -> entries.add(points[i], bins[s], mass));
        return Plan.of(entries.build());
    }

    /** A measure's bounds on some of its support points. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Selected(PreparedMeasure measure, int[] points) implements EntryBounds {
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
            return measure.upper(points[row], column);
        }

        @Override
        public boolean hasFloor() {
            return false;
        }
    }
}
