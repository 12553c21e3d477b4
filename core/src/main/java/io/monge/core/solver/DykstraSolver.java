package io.monge.core.solver;

import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.driver.Drivers;
import io.monge.api.driver.Iteration;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.DualBound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Any regularizer with any sets that have Bregman projections: the projection of {@code psi'(-C / epsilon)}. */
public final class DykstraSolver implements Solver<Transport, TransportResult> {
    @Override
    public String name() {
        return "dykstra";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return problem.regularization().isEmpty()
                ? Support.no("it needs a regularizer")
                : Support.yes(isSplittingFaster(problem) ? Support.LAST_RESORT - 10 : Support.GENERAL - 50)
                        .ifEach(
                                problem.constraints(),
                                set -> set instanceof BregmanSet || ScalingProblem.isScalable(set));
    }

    /**
     * A set that is written as formulas, such as an order, finds its Bregman projection by a search. Where it has a
     * Euclidean one too, Douglas-Rachford's steps are several times cheaper, so that is the better fallback.
     */
    private static boolean isSplittingFaster(Transport problem) {
        List<ConvexSet> general = problem.constraints().stream()
                .filter(set -> !ScalingProblem.isScalable(set))
                .toList();
        return !general.isEmpty()
                && general.stream().allMatch(set -> set instanceof ExplicitSet && set instanceof EuclideanSet);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        DenseRun run =
                new DenseRun(problem, context, 13 + 4 * problem.constraints().size());
        State state = new State(problem, context, run);
        return run.iterate(state.iteration::step, state::certify, state::provesInfeasible);
    }

    private static final class State {
        private final Transport problem;
        private final SolverContext context;
        private final DenseRun run;
        private final Regularizer regularizer;
        private final double epsilon;
        private final double[] levels;
        private final TrackedSet.Scratch scratch;
        private final TrackedSet rowSums;
        private final TrackedSet columnSums;
        private final List<TrackedSet> others = new ArrayList<>();
        private final Optional<EuclideanSet> box;
        private final Iteration iteration;

        State(Transport problem, SolverContext context, DenseRun run) {
            this.problem = problem;
            this.context = context;
            this.run = run;
            Regularization regularization = problem.regularization().orElseThrow();
            regularizer = NonNegative.of(regularization.regularizer());
            epsilon = regularization.epsilon();
            levels = run.costs();
            Arrays.setAll(levels, k -> -levels[k] / epsilon);
            scratch = new TrackedSet.Scratch(levels.length);
            Drivers drivers = context.drivers();
            Geometry geometry = problem.geometry();
            rowSums = new TrackedSet(drivers.rowSums(problem.margins()), scratch);
            columnSums = new TrackedSet(drivers.columnSums(problem.margins()), scratch);
            for (ConvexSet set : DenseRun.sideConstraints(problem)) {
                others.add(new TrackedSet(drivers.bregman(set, geometry).orElseThrow(), scratch));
            }
            List<BregmanSet> sets = new ArrayList<>(List.of(rowSums, columnSums));
            sets.addAll(others);
            Optional<EntryBounds> bounds = EntryBounds.among(problem.constraints());
            bounds.flatMap(set -> drivers.bregman(set, geometry)).ifPresent(sets::add);
            box = bounds.flatMap(set -> drivers.euclidean(set, geometry));
            iteration = drivers.dykstra(regularizer, levels, sets);
        }

        TransportResult certify() {
            double[] plan = scratch.entries(regularizer, context.kernels(), levels);
            box.ifPresent(bounds -> bounds.project(plan));
            return run.certify(plan, potentials(), normal(), bound());
        }

        boolean provesInfeasible() {
            double[] normal = normal();
            int n = problem.geometry().columns();
            return !others.isEmpty()
                    && new DualBound(problem.geometry(), problem.margins(), problem.constraints(), context, () -> {})
                            .provesInfeasible(
                                    potentials().column(),
                                    (i, out) -> System.arraycopy(normal, i * n, out, 0, n),
                                    bound());
        }

        /** A margin's multiplier is the same in every open cell of a line. */
        private Potentials potentials() {
            double[] row = new double[problem.geometry().rows()];
            double[] column = new double[problem.geometry().columns()];
            for (int k = 0; k < levels.length; k++) {
                if (Double.isFinite(levels[k])) {
                    row[k / column.length] = -epsilon * rowSums.multiplier[k];
                    column[k % column.length] = -epsilon * columnSums.multiplier[k];
                }
            }
            return Potentials.of(row, column);
        }

        private double[] normal() {
            double[] normal = new double[levels.length];
            others.forEach(set -> context.kernels().addScaled(epsilon, set.multiplier, normal, normal.length));
            return normal;
        }

        private double bound() {
            return epsilon * others.stream().mapToDouble(set -> set.support).sum();
        }
    }
}
