package io.monge.order.internal;

import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Iteration;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.order.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Minimises {@code <C, P>} under an order constraint by projected subgradient steps: step against the costs by
 * {@code 2 / (|C| sqrt(t))}, and project back with Dykstra's algorithm onto the margins, the order and non-negativity.
 * What the last projection took off is the dual solution. Each round of projections passes over a dense plan, and the
 * bound on the error falls only as {@code 1 / sqrt(t)}, so it runs only when named.
 *
 * <p>It is Algorithm 1 of Lim, Wynter and Lim, "Order Constraints in Optimal Transport" (ICML 2022, arXiv:2110.07275).
 */
final class SubgradientSolver implements Solver<Transport, TransportResult> {
    private static final int MOST_SWEEPS = 20_000;
    private static final int PATIENCE = 200;

    @Override
    public String name() {
        return "order-subgradient";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return OrderSolver.orderOf(problem).isPresent() && OrderSolver.isPlain(problem)
                ? Support.yes(Support.ON_REQUEST)
                : Support.no(
                        "it needs one order constraint, and takes no regularizer and no other constraints but bounds");
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        Order order = OrderSolver.orderOf(problem).orElseThrow();
        Geometry geometry = problem.geometry();
        int n = geometry.columns();
        context.reserve(12L * Double.BYTES * geometry.rows() * n, "dense iterates");
        TransportResult feasible = new CuttingPlanes(problem, order, context).solve(true);
        if (!feasible.hasPlan()) {
            return feasible;
        }
        double mass = problem.margins().sourceTotal();
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        double[] costs = IntStream.range(0, source.length * n)
                .mapToDouble(k -> geometry.cost(k / n, k % n))
                .toArray();
        EuclideanSet box = new OpenCells(
                IntStream.range(0, costs.length)
                        .filter(k -> Double.isInfinite(costs[k]))
                        .toArray(),
                EntryBounds.among(problem.constraints())
                        .flatMap(bounds -> context.drivers().euclidean(bounds, geometry)));
        Arrays.setAll(costs, k -> Double.isInfinite(costs[k]) ? 0 : costs[k]);
        double norm = Math.max(Double.MIN_NORMAL, Math.sqrt(context.kernels().dot(costs, costs, costs.length)));
        double[] plan = IntStream.range(0, costs.length)
                .mapToDouble(k -> source[k / n] * target[k % n] / mass)
                .toArray();
        TransportResult best = null;
        StallWatch watch = new StallWatch(PATIENCE, 1, 1);
        for (int round = 1; ; round++) {
            double step = Math.min(1e150, 2 * mass / (norm * Math.sqrt(round)));
            context.kernels().addScaled(-step, costs, plan, plan.length);
            Recording margins = new Recording(context.drivers().margins(problem.margins()), plan.length);
            Recording ordered = new Recording(order, plan.length);
            Iteration projection = context.drivers().dykstra(plan, List.of(margins, ordered, box));
            boolean moving = true;
            for (int sweep = 0; sweep < MOST_SWEEPS && moving; sweep++) {
                moving = projection.step() > 0.01 * context.tolerance() * mass && context.proceed(0, 0);
            }
            double[] columnPotential = IntStream.range(0, n)
                    .mapToDouble(j -> (margins.removed[0] - margins.removed[j]) / step)
                    .toArray();
            double[] rowPotential = IntStream.range(0, source.length)
                    .mapToDouble(i -> -margins.removed[i * n] / step)
                    .toArray();
            TransportResult result = context.certify(
                    problem,
                    Plan.of(Matrix.ofRowMajor(source.length, n, plan)),
                    Potentials.of(rowPotential, columnPotential),
                    CuttingPlanes.cut(
                            order,
                            Arrays.stream(ordered.removed)
                                    .map(value -> value / step)
                                    .toArray(),
                            n));
            if (best == null
                    || result.certificate().error() < best.certificate().error()) {
                best = result;
            }
            if (!context.proceed(1, result.certificate().error())
                    || best.status() == Status.SOLVED
                    || watch.isStalled(result.certificate().error())) {
                return TransportResult.of(
                        geometry, best.plan(), best.potentials(), context.conclude(best.certificate()));
            }
        }
    }

    /** Non-negativity, barred cells and the problem's own bounds. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record OpenCells(int[] barred, Optional<EuclideanSet> bounds) implements EuclideanSet {
        @Override
        public String name() {
            return "non-negativity";
        }

        @Override
        public double violation(Plan plan) {
            double[] entries = Arrays.stream(plan.toArray())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            double[] projected = entries.clone();
            project(projected);
            return Sums.distance(entries, projected);
        }

        @Override
        public void project(double[] plan) {
            Arrays.setAll(plan, k -> Math.max(0, plan[k]));
            bounds.ifPresent(box -> box.project(plan));
            Arrays.stream(barred).forEach(k -> plan[k] = 0);
        }
    }

    /** A set that remembers what Dykstra's algorithm has taken off for it. */
    private static final class Recording implements EuclideanSet {
        final double[] removed;
        private final EuclideanSet set;

        Recording(EuclideanSet set, int size) {
            this.set = set;
            removed = new double[size];
        }

        @Override
        public String name() {
            return set.name();
        }

        @Override
        public double violation(Plan plan) {
            return set.violation(plan);
        }

        @Override
        public boolean isAffine() {
            return set.isAffine();
        }

        @Override
        public void project(double[] plan) {
            double kept = set.isAffine() ? 1 : 0;
            Arrays.setAll(removed, k -> kept * removed[k] + plan[k]);
            set.project(plan);
            Arrays.setAll(removed, k -> removed[k] - plan[k]);
        }
    }
}
