package io.monge.core.interior;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.MarginPenalty;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.MassUnit;

/** Turns a point of a transport program and its multipliers into a plan, and measures that plan's certificate. */
final class PointCertifier {
    /** An entry may be tidied by this share of the tolerance, relative to its size. */
    private static final double TIDYING = 0.01;

    /** The tidied plan is preferred if its error is within this share of the tolerance. */
    private static final double TIDY_ERROR = 0.1;

    private final Statement statement;
    private final TransportProgram transport;
    private final Program program;
    private final double costScale;
    private final SolverContext context;

    PointCertifier(Statement statement, TransportProgram transport, double costScale, SolverContext context) {
        this.statement = statement;
        this.transport = transport;
        this.costScale = costScale;
        this.context = context;
        program = transport.program;
    }

    /** The certified result, whose entries lie exactly on their bounds if that costs no accuracy. */
    TransportResult result(double[] point, double[] multipliers) {
        TransportResult tidy = certify(tidied(point, multipliers), multipliers);
        return tidy.certificate().meets(TIDY_ERROR * context.tolerance()) ? tidy : certify(point, multipliers);
    }

    /** The iterates never touch a bound. This moves the entries that the multipliers put next to one the rest of the way. */
    private double[] tidied(double[] point, double[] multipliers) {
        double[] tidy = new double[point.length];
        touchBalls(point);
        program.price(multipliers, tidy);
        for (int k = 0; k < tidy.length; k++) {
            double best = program.unknowns.bestAt(k, tidy[k]);
            tidy[k] = Math.abs(best - point[k]) < TIDYING * context.tolerance() * program.unknowns.size[k]
                    ? best
                    : point[k];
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
                Sums.of(rowsWanted),
                Math.min(statement.margins().sourceTotal(), statement.margins().targetTotal()));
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
        MarginPenalty margin = new MarginPenalty(penalty);
        for (int k = 0; k < weights.length && !margin.isExact(); k++) {
            weights[k] = Double.isFinite(potential[k]) ? margin.wantedSum(weights[k], potential[k]) : 0;
        }
        return weights;
    }
}
