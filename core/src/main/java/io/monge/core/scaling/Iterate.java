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
        int n = stage.cells.columns;
        double dual = tally.regularizerSum - tally.levelProduct + tally.rowDual;
        double size = tally.size;
        double[] errors = new double[2];
        for (int k = 0; k < variables.length; k++) {
            double wanted = k < n
                    ? stage.target.target(k, variables[k])
                    : stage.cells.conditions.limit(k - n, variables[k], totals[k]);
            double term = k < n ? stage.target.dual(k, variables[k]) : variables[k] * wanted;
            gradient[k] = wanted - totals[k];
            dual += term;
            size += Math.abs(term);
            errors[k < n ? 0 : 1] += Math.abs(gradient[k]);
        }
        merit = dual;
        noise = 1e-14 * size;
        mass = Math.max(tally.wantedMass, Double.MIN_NORMAL);
        columnError = errors[0];
        error = (tally.rowError + errors[0] + errors[1]) / mass;
    }

    Potentials potentials() {
        return Potentials.of(stage.source.potentials(rowShifts), stage.target.potentials(variables));
    }

    double dualValue() {
        Kernels kernels = stage.cells.kernels;
        return stage.epsilon * (merit + emptyTotal())
                + stage.source.frozenDual(kernels)
                + stage.target.frozenDual(kernels);
    }

    /** The certificate of this iterate's plan. Its bounds hold by construction: the entries are clamped to them. */
    Certificate certificate() {
        Cells cells = stage.cells;
        double penalties = tally.rowPenalty;
        for (int j = 0; j < cells.columns; j++) {
            penalties += stage.target.penaltyAt(j, totals[j]);
        }
        double objective = tally.cost + stage.epsilon * (tally.regularizerSum + emptyTotal()) + penalties;
        double bound = dualValue();
        double scale = cells.reference == null ? cells.costs.scale() : stage.epsilon;
        double unit = MassUnit.of(mass, cells.lighterTotal);
        return new Certificate(
                tally.cost,
                objective,
                bound,
                Certificate.gap(objective, bound, scale * unit),
                (tally.rowError + columnError) / unit,
                cells.conditions.violation(totals, cells.columns) / unit,
                tally.mass);
    }

    /** The marginal error over the mass that should move, however little that is. */
    double relativeError() {
        return (tally.rowError + columnError) / mass;
    }

    private double emptyTotal() {
        return stage.cells.emptyValue * Sums.of(stage.cells.rowWeights);
    }
}
