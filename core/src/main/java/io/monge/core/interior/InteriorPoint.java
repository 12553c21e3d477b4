package io.monge.core.interior;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Conflicts;
import io.monge.core.certificate.MassUnit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a transport problem by following the {@link CentralPath}, and certifies the answer. It holds every entry as an
 * unknown of its own and factors a dense matrix, so it suits up to a few thousand points a side. In return it needs a
 * few dozen steps whatever the weights, epsilon and constraints are, and its plan is right even where potentials in
 * float64 could not express it.
 */
public final class InteriorPoint {
    /** The multiplications in one factorization that are still worth waiting for: a few seconds' worth. */
    private static final double MOST_WORK = 2e10;

    private static final long MOST_CELLS = 20_000_000;
    private static final int MOST_STEPS = 250;

    /** Steps without progress before it gives up, and before it settles for an answer that is already certified. */
    private static final int PATIENCE = 40;

    private static final int POLISHING_PATIENCE = 4;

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
        context.reserve(bytes(statement), "the interior-point method's iterates");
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
        return isAffordable(Statement.of(problem));
    }

    /** Whether the memory that the run has left is likely to suffice. */
    public static boolean fits(Transport problem, SolverContext context) {
        return fits(Statement.of(problem), context);
    }

    /** The certified result. */
    public static TransportResult solve(Transport problem, SolverContext context) {
        return solve(Statement.of(problem), context);
    }

    /** Whether the problem is small enough for the method, and for the memory that the run has left. */
    public static boolean suits(ScalingProblem problem, SolverContext context) {
        return isAffordable(Statement.of(problem)) && fits(Statement.of(problem), context);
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

    private static boolean isAffordable(Statement statement) {
        return cells(statement) <= MOST_CELLS
                && NormalEquations.work(equations(statement), sharedEquations(statement)) <= MOST_WORK;
    }

    private static boolean fits(Statement statement, SolverContext context) {
        double perCell = 48;
        for (ConvexSet set : statement.constraints()) {
            perCell += set instanceof EntryBounds
                    ? 0
                    : set instanceof LinearSet linear ? 24 * linear.conditionsOn(0).length : 500;
        }
        double matrix = Double.BYTES * sharedEquations(statement) * equations(statement);
        return bytes(statement) + perCell * cells(statement) + matrix <= context.memoryAvailable();
    }

    private static long bytes(Statement statement) {
        return Double.BYTES * CentralPath.ARRAYS * cells(statement);
    }

    private static long cells(Statement statement) {
        Geometry geometry = statement.geometry();
        return geometry instanceof SparseGeometry sparse
                ? sparse.matrix().storedEntries()
                : (long) geometry.rows() * geometry.columns();
    }

    private static double equations(Statement statement) {
        double count =
                (double) statement.geometry().rows() + statement.geometry().columns();
        for (ConvexSet set : statement.constraints()) {
            count += set instanceof LinearSet linear ? linear.conditions() : 0;
        }
        return count;
    }

    /** At most how many equations end in the dense part of the matrix: all, unless they are known to lie in groups. */
    private static double sharedEquations(Statement statement) {
        int rows = statement.geometry().rows();
        int columns = statement.geometry().columns();
        boolean byRows = TransportProgram.groupsRows(rows, columns);
        double grouped = byRows ? rows : columns;
        for (ConvexSet set : statement.constraints()) {
            if (set instanceof LinearSet linear) {
                int[] rowsInvolved = new int[linear.conditions()];
                IntStream.range(0, rows)
                        .flatMap(i -> IntStream.of(linear.conditionsOn(i)))
                        .forEach(k -> rowsInvolved[k]++);
                grouped += byRows
                        ? IntStream.of(rowsInvolved).filter(count -> count == 1).count()
                        : 0;
            } else if (!(set instanceof EntryBounds)) {
                return equations(statement);
            }
        }
        return equations(statement) - grouped;
    }

    private TransportResult solve() {
        for (ConvexSet set : statement.constraints()) {
            if (!SetWriter.write(set, transport, mass, context)) {
                return infeasible(List.of(set));
            }
        }
        Ties ties = new Ties(program);
        if (NormalEquations.work(program, ties) > MOST_WORK) {
            String reason =
                    "the constraints have too many conditions for the interior-point method; name another solver";
            return TransportResult.unanswered(
                    statement.geometry(), Outcome.stopped(reason, Certificate.NONE, context.effort()));
        }
        CentralPath path = new CentralPath(program, ties, transport.start(), costScale, context);
        double[] bestPoint = path.x.clone();
        double[] bestMultipliers = path.multipliers.clone();
        double best = Double.POSITIVE_INFINITY;
        double record = best;
        try {
            for (int step = 0, gainedAt = 0; step < MOST_STEPS; step++) {
                path.step();
                double error = error(path);
                if (error < best) {
                    best = error;
                    bestPoint = path.x.clone();
                    bestMultipliers = path.multipliers.clone();
                }
                if (error < 0.8 * record) {
                    record = error;
                    gainedAt = step;
                }
                if (path.infeasibility() > context.tolerance() * mass && program.provesInfeasible(path.multipliers)) {
                    return infeasible(statement.constraints());
                } else if (!context.proceed(1, error)
                        || !(error > MARGIN * context.tolerance())
                        || step - gainedAt >= (best < context.tolerance() ? POLISHING_PATIENCE : PATIENCE)) {
                    break;
                }
            }
        } catch (StoppedException e) {
            if (Double.isInfinite(best)) {
                throw e;
            }
        }
        TransportResult tidy = certify(tidied(bestPoint, bestMultipliers), bestMultipliers);
        return tidy.certificate().meets(0.1 * context.tolerance()) ? tidy : certify(bestPoint, bestMultipliers);
    }

    private double error(CentralPath path) {
        double size = statement.reference() != null ? program.objective(path.x) : program.cost(path.x);
        return Math.max(path.infeasibility() / mass, Certificate.gap(size, size - path.dualError(), costScale * mass));
    }

    /** The iterates never touch a bound. This moves the entries that the multipliers put next to one the rest of the way. */
    private double[] tidied(double[] point, double[] multipliers) {
        double[] tidy = new double[point.length];
        touchBalls(point);
        program.price(multipliers, tidy);
        for (int k = 0; k < tidy.length; k++) {
            double best = program.unknowns.bestAt(k, tidy[k]);
            tidy[k] =
                    Math.abs(best - point[k]) < 0.01 * context.tolerance() * program.unknowns.size[k] ? best : point[k];
        }
        return tidy;
    }

    private void touchBalls(double[] point) {
        program.equations.stream().filter(equation -> equation.radius > 0).forEach(ball -> ball.touchAt(point));
    }

    private TransportResult certify(double[] point, double[] multipliers) {
        transport.settleSums(point);
        Plan plan = transport.plan(point);
        Potentials potentials = transport.potentials(multipliers);
        double[] rowSums = plan.rowSums();
        double[] rowsWanted = wanted(statement.margins().source(), potentials.row(), statement.sourcePenalty());
        double[] columnsWanted = wanted(statement.margins().target(), potentials.column(), statement.targetPenalty());
        double unit = MassUnit.of(
                Sums.of(rowsWanted), Math.min(mass, statement.margins().targetTotal()));
        double violation = 0;
        for (ConvexSet set : statement.constraints()) {
            violation = Math.max(violation, set.violation(plan));
        }
        double objective = program.objective(point);
        double bound = program.lowerBound(multipliers);
        Certificate certificate = new Certificate(
                program.cost(point),
                objective,
                bound,
                Certificate.gap(objective, bound, costScale * unit),
                (Sums.distance(rowSums, rowsWanted) + Sums.distance(plan.columnSums(), columnsWanted)) / unit,
                violation / unit,
                Sums.of(rowSums));
        return TransportResult.of(statement.geometry(), plan, potentials, context.conclude(certificate));
    }

    /** The sums that optimality calls for. */
    private static double[] wanted(double[] weights, double[] potential, double penalty) {
        for (int k = 0; k < weights.length && Double.isFinite(penalty); k++) {
            weights[k] = Double.isFinite(potential[k]) ? weights[k] * Math.exp(-potential[k] / penalty) : 0;
        }
        return weights;
    }

    private TransportResult infeasible(List<ConvexSet> atFault) {
        List<ConvexSet> named =
                atFault.stream().filter(set -> !(set instanceof EntryBounds)).toList();
        return TransportResult.unanswered(
                statement.geometry(),
                Outcome.infeasible(Conflicts.among(named, statement.constraints()), context.effort()));
    }
}
