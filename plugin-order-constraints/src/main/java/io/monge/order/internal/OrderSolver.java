package io.monge.order.internal;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.order.Order;
import java.util.Optional;

/**
 * Problems with an order constraint: exactly where there is nothing else but bounds, and otherwise by the next best
 * solver.
 */
final class OrderSolver implements Solver<Transport, TransportResult> {
    /** Beyond this many cells, cutting planes need too many solves. */
    private static final int MOST_CELLS = 40;

    /** With a regularizer or other sets: above the engine's projection methods, and below its interior-point method. */
    private static final int MIXED_RANK = Support.GENERAL - 40;

    /** A large problem is tested for feasibility first, since the methods that follow are slow to give up. */
    private static final int LARGE_RANK = Support.GENERAL - 5;

    private static boolean isLarge(Transport problem) {
        return (long) problem.geometry().rows() * problem.geometry().columns() >= 2500;
    }

    @Override
    public String name() {
        return "order-cutting-planes";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return orderOf(problem)
                        .filter(order -> order.cells().size() <= MOST_CELLS)
                        .isEmpty()
                ? Support.no("it needs an order constraint, of at most " + MOST_CELLS + " cells")
                : Support.yes(isPlain(problem) ? Support.SPECIALIZED : isLarge(problem) ? LARGE_RANK : MIXED_RANK)
                        .ifEach(
                                problem.constraints(),
                                set -> set instanceof EuclideanSet || ScalingProblem.isScalable(set));
    }

    static Optional<Order> orderOf(Transport problem) {
        return problem.constraints().stream()
                .filter(Order.class::isInstance)
                .map(Order.class::cast)
                .findFirst();
    }

    /** Whether the problem is linear, with nothing but its one order and bounds on entries. */
    static boolean isPlain(Transport problem) {
        return problem.regularization().isEmpty()
                && problem.constraints().stream()
                                .filter(set -> !(set instanceof EntryBounds))
                                .count()
                        == 1;
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        boolean plain = isPlain(problem);
        // Even where they cannot finish, cutting planes tell at once whether the order can be met at all.
        TransportResult result = new CuttingPlanes(problem, orderOf(problem).orElseThrow(), context).solve(!plain);
        boolean settled = result.status() == Status.INFEASIBLE
                || (plain && (result.status() == Status.SOLVED || !context.proceed(0, 0)));
        return settled
                ? result
                : context.solveWithNextBest(problem, SolveOptions.defaults()).orElse(result);
    }
}
