package io.monge.core.solver;

import io.monge.api.Certificate;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;

/**
 * Notices when a first-order method's cost has stopped moving. A regularized objective is flat at its optimum and the
 * cost is not, so a plan whose objective is right to 1e-6 can have a cost that is right to 1e-3 only.
 */
final class CostWatch {
    static final String UNSETTLED = "the objective is within the tolerance, but the run ended before its cost"
            + " had settled, which may be off by about the tolerance's square root";

    /** Over this much of a run, a linear rate leaves a small part of the error, so the change measures the error. */
    private static final double SPAN = 1.25;

    private final boolean regularized;
    private final double scale;
    private final double tolerance;
    private double markedCost = Double.NaN;
    private long markedAt;

    CostWatch(Transport problem, SolverContext context) {
        regularized = problem.regularization().isPresent();
        scale = context.costs(problem.geometry()).scale() * problem.margins().sourceTotal();
        tolerance = context.tolerance();
    }

    /** Takes the cost of a certified plan, after the given number of steps. */
    boolean hasSettled(double cost, long steps) {
        if (!regularized || steps < SPAN * markedAt) {
            return !regularized;
        }
        boolean settled = Certificate.gap(cost, markedCost, scale) <= tolerance;
        markedCost = cost;
        markedAt = steps;
        return settled;
    }
}
