package io.monge.core.solver;

import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Optional;

/**
 * Solves a {@link ScalingProblem} that no plugin takes. One that is an ordinary {@link Transport} goes to the best
 * solver of those, and any other to the alternating-scaling driver.
 */
public final class ScalingRoute implements Solver<ScalingProblem, TransportResult> {
    @Override
    public String name() {
        return "alternating-scaling";
    }

    @Override
    public Class<ScalingProblem> problemType() {
        return ScalingProblem.class;
    }

    @Override
    public Support supports(ScalingProblem problem) {
        return Support.yes(Support.GENERAL);
    }

    @Override
    public TransportResult solve(ScalingProblem problem, SolverContext context) {
        Optional<Transport> transport = asTransport(problem);
        if (transport.isPresent()) {
            SolveOptions cold = SolveOptions.defaults();
            Optional<Potentials> start = context.startingPotentials(problem.geometry());
            return context.solve(transport.get(), start.map(cold::startingFrom).orElse(cold));
        }
        if (isBalanced(problem)) {
            // This refuses totals that differ, as a Transport does.
            Margins margins = problem.margins().balanced();
            Optional<Obstacle> obstacle = problem.isSigned()
                    ? Optional.empty()
                    : context.findObstacle(problem.geometry(), margins, problem.constraints());
            if (obstacle.isPresent()) {
                return problem.unanswered(Outcome.infeasible(obstacle.get(), context.effort()));
            }
        }
        return ScalingSolver.drive(problem, ScalingOptions.accelerated(), context);
    }

    private static boolean isBalanced(ScalingProblem problem) {
        return Double.isInfinite(problem.sourcePenalty()) && Double.isInfinite(problem.targetPenalty());
    }

    /** The same problem as an ordinary one, if it has no penalties, reference or negative entries. */
    public static Optional<Transport> asTransport(ScalingProblem problem) {
        if (!isBalanced(problem) || problem.isSigned() || problem.reference().isPresent()) {
            return Optional.empty();
        }
        Transport transport = Transport.over(problem.geometry())
                .withMargins(problem.margins())
                .regularizedBy(problem.regularization());
        for (ConvexSet set : problem.constraints()) {
            transport = transport.subjectTo(geometry -> set);
        }
        return Optional.of(transport);
    }
}
