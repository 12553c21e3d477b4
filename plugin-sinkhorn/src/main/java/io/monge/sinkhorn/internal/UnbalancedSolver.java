package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.sinkhorn.internal.iteration.Sinkhorn;
import io.monge.sinkhorn.internal.plan.UnbalancedPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Unbalanced transport: Sinkhorn's iteration for entropy alone, and the general driver otherwise. */
final class UnbalancedSolver implements Solver<UnbalancedTransport, TransportResult> {
    @Override
    public String name() {
        return "unbalanced-sinkhorn";
    }

    @Override
    public Class<UnbalancedTransport> problemType() {
        return UnbalancedTransport.class;
    }

    @Override
    public Support supports(UnbalancedTransport problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public TransportResult solve(UnbalancedTransport unbalanced, SolverContext context) {
        ScalingProblem scaling = unbalanced.asScaling();
        TransportResult result = solveScaling(scaling, context);
        double offset = unbalanced.objectiveOffset();
        if (offset == 0 || !result.hasPlan()) {
            return result;
        }
        Certificate plain = result.certificate();
        double objective = plain.objective() + offset;
        double rounding = 4 * Math.ulp(offset);
        double doubt = Math.abs(plain.objective() - plain.lowerBound()) + rounding;
        double scale = context.streamedCosts(scaling.geometry()).scale() * plain.mass();
        return result.withOutcome(context.conclude(new Certificate(
                plain.cost(),
                objective,
                plain.lowerBound() + offset - rounding,
                Certificate.gap(objective, objective - doubt, scale),
                plain.marginalError(),
                plain.constraintViolation(),
                plain.mass())));
    }

    /** Solves a problem with at least one finite penalty. */
    static TransportResult solveScaling(ScalingProblem problem, SolverContext context) {
        Optional<Obstacle> obstacle = findObstacle(problem, context);
        return obstacle.isPresent()
                ? problem.unanswered(Outcome.infeasible(obstacle.get(), context.effort()))
                : UnbalancedPlan.completing(problem, Sinkhorn.solve(problem, context));
    }

    /** A penalized margin can take any sums, so only an exact one can be out of reach, and then line by line. */
    private static Optional<Obstacle> findObstacle(ScalingProblem problem, SolverContext context) {
        boolean exactRows = Double.isInfinite(problem.sourcePenalty());
        Optional<EntryBounds> bounds = EntryBounds.among(problem.constraints());
        if (!(exactRows || Double.isInfinite(problem.targetPenalty()))
                || (bounds.isEmpty() && !problem.geometry().hasBarredPairs())) {
            return Optional.empty();
        }
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        double[] wanted = exactRows ? source : target;
        double[] room = new double[wanted.length];
        Costs.Cursor cursor = context.costs(problem.geometry()).cursor();
        for (int i = 0; i < source.length; i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                int j = row.column(k);
                if (source[i] > 0 && target[j] > 0 && Double.isFinite(row.values()[k])) {
                    room[exactRows ? i : j] += bounds.isPresent() ? bounds.get().upper(i, j) : Double.POSITIVE_INFINITY;
                }
            }
        }
        List<Integer> lacking = IntStream.range(0, room.length)
                .filter(k -> room[k] < wanted[k] * (1 - 1e-11))
                .boxed()
                .toList();
        String reason = "the allowed pairs cannot carry the exact weights of the " + (exactRows ? "rows " : "columns ")
                + Messages.list(lacking) + " (from 0)";
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of(new Obstacle(reason, exactRows ? lacking : List.of(), exactRows ? List.of() : lacking));
    }
}
