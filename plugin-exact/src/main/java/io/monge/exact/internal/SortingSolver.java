package io.monge.exact.internal;

import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;

/**
 * On a line with a convex cost the monotone plan is optimal: sort both sides and match mass in order. That takes
 * {@code O((m + n) log(m + n))} time, and the plan has fewer than {@code m + n} entries. See Peyré and Cuturi,
 * "Computational Optimal Transport" (Foundations and Trends in Machine Learning 11, 2019).
 */
final class SortingSolver implements Solver<Transport, TransportResult> {
    static final String NAME = "sorting";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        if (problem.regularization().isPresent()) {
            return Support.no("it takes no regularizer");
        }
        return problem.geometry().points().filter(PointGeometry::isConvexOnLine).isEmpty()
                ? Support.no("it needs points on a line and a convex cost")
                : Support.yes(Support.CLOSED_FORM).ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        Staircase staircase =
                new Staircase(problem.geometry().points().orElseThrow(), problem.margins(), context.workers());
        return context.certify(problem, staircase.plan(), staircase.potentials());
    }
}
