package io.monge.testkit;

import io.monge.api.constraint.ExplicitSet;
import io.monge.api.geometry.Matrix;

/** Evaluates a set's formulas at one plan. */
final class FormulaViolation implements ExplicitSet.Formulas {
    private final Matrix plan;
    private double worst;

    private FormulaViolation(Matrix plan) {
        this.plan = plan;
    }

    /** The most by which one of the formulas fails. */
    static double of(ExplicitSet set, Matrix plan) {
        FormulaViolation violation = new FormulaViolation(plan);
        set.writeTo(violation);
        return violation.worst;
    }

    @Override
    public void linear(int[] rows, int[] columns, double[] coefficients, double lower, double upper) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * plan.get(rows[k], columns[k]);
        }
        worst = Math.max(worst, Math.max(lower - sum, sum - upper));
    }

    @Override
    public void normAtMost(double radius) {
        double[] squares = {0};
        plan.forEachStored((i, j, entry) -> squares[0] += entry * entry);
        worst = Math.max(worst, Math.sqrt(squares[0]) - radius);
    }
}
