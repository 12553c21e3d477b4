package io.monge.core.scaling;

import io.monge.api.Certificate;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.transport.Potentials;
import io.monge.core.certificate.MassUnit;

/** A point of the dual, and what one pass over the cells measured there. */
final class Iterate {
    final Stage stage;
    final double[] rowShifts;

    /** The column shifts, and then the linear conditions' multipliers over epsilon. */
    final double[] variables;

    /** The column sums and the conditions' totals. */
    final double[] totals;

    /** The derivative of each total in its own variable. */
    final double[] curvatures;

    /** The dual objective's gradient in the variables. */
    final double[] gradient;

    /** The dual objective over epsilon, less a constant of the stage. */
    final double merit;

    /** How much of the merit may be rounding. */
    final double noise;

    /** The L1 norm of the whole dual gradient, over the mass. */
    final double error;

    final double mass;
    private final RowPass.Tally tally;
    private final double columnError;

    Iterate(Stage stage, double[] rowShifts, double[] variables, RowPass.Tally tally) {
        this.stage = stage;
        this.rowShifts = rowShifts;
        this.variables = variables;
        this.tally = tally;
        totals = tally.totals;
        curvatures = tally.curvatures;
        gradient = new double[variables.length];
        int n = stage.prepared.columns;
        double dual = tally.regularizerSum - tally.levelProduct + tally.rowDual;
        double size = tally.size;
        double columnMiss = 0;
        double conditionMiss = 0;
        for (int k = 0; k < variables.length; k++) {
            double wanted = k < n
                    ? stage.target.target(k, variables[k])
                    : stage.prepared.conditions.limit(k - n, variables[k], totals[k]);
            double term = k < n ? stage.target.dual(k, variables[k]) : variables[k] * wanted;
            gradient[k] = wanted - totals[k];
            dual += term;
            size += Math.abs(term);
            columnMiss += k < n ? Math.abs(gradient[k]) : 0;
            conditionMiss += k < n ? 0 : Math.abs(gradient[k]);
        }
        merit = dual;
        noise = 1e-14 * size;
        mass = Math.max(tally.wantedMass, Double.MIN_NORMAL);
        columnError = columnMiss;
        error = (tally.rowError + columnMiss + conditionMiss) / mass;
    }

    Potentials potentials() {
        return Potentials.of(stage.source.potentials(rowShifts), stage.target.potentials(variables));
    }

    double dualValue() {
        Kernels kernels = stage.prepared.kernels;
        return stage.epsilon * (merit + emptyTotal())
                + stage.source.frozenDual(kernels)
                + stage.target.frozenDual(kernels);
    }

    /** The certificate of this iterate's plan. Its bounds hold by construction: the entries are clamped to them. */
    Certificate certificate() {
        PreparedProblem prepared = stage.prepared;
        double penalties = tally.rowPenalty;
        for (int j = 0; j < prepared.columns; j++) {
            penalties += stage.target.penaltyAt(j, totals[j]);
        }
        double objective = tally.cost + stage.epsilon * (tally.regularizerSum + emptyTotal()) + penalties;
        double bound = dualValue();
        double scale = prepared.reference == null ? prepared.costs.scale() : stage.epsilon;
        double unit = MassUnit.of(mass, prepared.lighterTotal);
        return new Certificate(
                tally.cost,
                objective,
                bound,
                Certificate.gap(objective, bound, scale * unit),
                (tally.rowError + columnError) / unit,
                prepared.conditions.violation(totals, prepared.columns) / unit,
                tally.mass);
    }

    /** The marginal error over the mass that should move, however little that is. */
    double relativeError() {
        return (tally.rowError + columnError) / mass;
    }

    private double emptyTotal() {
        return stage.prepared.emptyValue * Sums.of(stage.prepared.rowWeights);
    }
}
