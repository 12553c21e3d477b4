package io.monge.exact.internal;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;

/** Transport without a regularizer, with bounds on entries and barred pairs, by the network simplex. */
final class SimplexSolver implements Solver<Transport, TransportResult> {
    /** The engine has found the problem feasible, so the potentials may go as far as float64 lets them. */
    private static final double REACH = 1e305;

    @Override
    public String name() {
        return "network-simplex";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return problem.regularization().isPresent()
                ? Support.no("it takes no regularizer")
                : Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), EntryBounds.class::isInstance);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        Instance instance = new Instance(
                context.costs(problem.geometry()),
                problem.margins().source(),
                problem.margins().target(),
                EntryBounds.among(problem.constraints()).orElse(null));
        Reservation memory = new Reservation(context);
        ColumnGeneration solver = new ColumnGeneration(instance, memory, context);
        solver.solve(
                Guess.of(
                        instance,
                        context.startingPotentials(problem.geometry()).map(Potentials::column),
                        memory,
                        context),
                REACH);
        return context.certify(problem, Plan.of(solver.plan()), solver.potentials());
    }
}
