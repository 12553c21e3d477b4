package io.monge.core.interior;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.StallWatch;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Conflicts;
import java.util.List;

/**
 * Solves a transport problem by following the {@link CentralPath}, and certifies the answer. It holds every entry as an
 * unknown of its own and factors a dense matrix, so it suits up to a few thousand points a side. In return it needs a
 * few dozen steps whatever the weights, epsilon and constraints are, and its plan is right even where potentials in
 * float64 could not express it.
 *
 * <p>{@link Workload} says beforehand whether a problem is within reach, and {@link PointCertifier} measures the best
 * iterate. {@link CentralPath} has the equations and the reference.
 */
public final class InteriorPoint {
    private static final int MOST_STEPS = 250;

    /** The steps without a gain that it bears: before it has a certified answer, and after. */
    private static final int PATIENCE = 39;

    private static final int POLISHING_PATIENCE = 3;

    /** An error below this share of the last record is a gain. */
    private static final double GAIN = 0.8;

    /**
     * The plan's cost errs by more than its objective, which is flat at the optimum. So the iteration judges its errors
     * against the cost, and goes on to this fraction of the tolerance.
     */
    private static final double MARGIN = 1e-4;

    private final Statement statement;
    private final SolverContext context;
    private final TransportProgram transport;
    private final Program program;
    private final double mass;
    private final double costScale;

    private InteriorPoint(Statement statement, SolverContext context) {
        this.statement = statement;
        this.context = context;
        context.reserve(new Workload(statement).iterateBytes(), "the interior-point method's iterates");
        transport = new TransportProgram(statement, context);
        program = transport.program;
        mass = statement.margins().sourceTotal();
        Regularization term = statement.regularization();
        costScale = statement.reference() != null && term != null
                ? term.epsilon()
                : context.costs(statement.geometry()).scale();
    }

    /** Whether the method can take the set. */
    public static boolean understands(ConvexSet set) {
        return SetWriter.canWrite(set);
    }

    /** Whether the problem is small enough to be worth trying. */
    public static boolean isAffordable(Transport problem) {
        return new Workload(Statement.of(problem)).isAffordable();
    }

    /** Whether the memory that the run has left is likely to suffice. */
    public static boolean fits(Transport problem, SolverContext context) {
        return new Workload(Statement.of(problem)).fits(context);
    }

    /** The certified result. */
    public static TransportResult solve(Transport problem, SolverContext context) {
        return solve(Statement.of(problem), context);
    }

    /** Whether the problem is small enough for the method, and for the memory that the run has left. */
    public static boolean suits(ScalingProblem problem, SolverContext context) {
        Workload workload = new Workload(Statement.of(problem));
        return workload.isAffordable() && workload.fits(context);
    }

    /** The certified result. */
    public static TransportResult solve(ScalingProblem problem, SolverContext context) {
        return solve(Statement.of(problem), context);
    }

    /** Another method may follow in the same run, so the memory is given back. */
    private static TransportResult solve(Statement statement, SolverContext context) {
        context.costs(statement.geometry());
        long before = context.memoryAvailable();
        try {
            return new InteriorPoint(statement, context).solve();
        } finally {
            context.release(Math.max(0, before - context.memoryAvailable()));
        }
    }

    private TransportResult solve() {
        for (ConvexSet set : statement.constraints()) {
            if (!SetWriter.write(set, transport, mass, context)) {
                return infeasible(List.of(set));
            }
        }
        Ties ties = new Ties(program);
        if (NormalEquations.work(program, ties) > Workload.MOST_WORK) {
            String reason =
                    "the constraints have too many conditions for the interior-point method; name another solver";
            return TransportResult.unanswered(
                    statement.geometry(), Outcome.stopped(reason, Certificate.NONE, context.effort()));
        }
        CentralPath path =
                new CentralPath(program, new NormalEquations(program, ties, context), transport.start(), costScale);
        double[] bestPoint = path.x.clone();
        double[] bestMultipliers = path.multipliers.clone();
        double best = Double.POSITIVE_INFINITY;
        StallWatch searching = new StallWatch(PATIENCE, GAIN, 1);
        StallWatch polishing = new StallWatch(POLISHING_PATIENCE, GAIN, 1);
        try {
            for (int step = 0; step < MOST_STEPS; step++) {
                path.step();
                double error = error(path);
                if (error < best) {
                    best = error;
                    bestPoint = path.x.clone();
                    bestMultipliers = path.multipliers.clone();
                }
                boolean lost = searching.isStalled(step, error);
                boolean polished = polishing.isStalled(step, error);
                if (path.infeasibility() > context.tolerance() * mass && program.provesInfeasible(path.multipliers)) {
                    return infeasible(statement.constraints());
                } else if (!context.proceed(1, error)
                        || !(error > MARGIN * context.tolerance())
                        || (best < context.tolerance() ? polished : lost)) {
                    break;
                }
            }
        } catch (StoppedException e) {
            if (Double.isInfinite(best)) {
                throw e;
            }
        }
        TransportResult result =
                new PointCertifier(statement, transport, costScale, context).result(bestPoint, bestMultipliers);
        return SetPrices.added(result, statement.constraints(), transport, bestMultipliers);
    }

    private double error(CentralPath path) {
        double size = statement.reference() != null ? program.objective(path.x) : program.cost(path.x);
        return Math.max(path.infeasibility() / mass, Certificate.gap(size, size - path.dualError(), costScale * mass));
    }

    private TransportResult infeasible(List<ConvexSet> atFault) {
        List<ConvexSet> named =
                atFault.stream().filter(set -> !(set instanceof EntryBounds)).toList();
        return TransportResult.unanswered(
                statement.geometry(),
                Outcome.infeasible(Conflicts.among(named, statement.constraints()), context.effort()));
    }
}
