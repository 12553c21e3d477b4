package io.monge.differential;

import io.monge.api.geometry.Matrix;
import io.monge.differential.Rule.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Asks an independent linear solver, ojAlgo's, for the plan that is best at given slopes. That solver is not reliable
 * on weights that span twelve orders of magnitude, so its plan counts only once it has been checked to be feasible.
 */
final class Rival {
    private static final double FEASIBLE = 1e-9;

    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private Rival() {}

    /** The limits that hold a plan's row and column sums where they are. */
    static List<Limit> sumsOf(double[][] plan) {
        List<Limit> limits = new ArrayList<>();
        double[] rows = Figures.rowSums(plan);
        double[] columns = Figures.columnSums(plan);
        for (int k = 0; k < rows.length + columns.length; k++) {
            int line = k;
            limits.addAll(
                    k < rows.length
                            ? Limit.equal((i, j) -> i == line ? 1 : 0, rows[k])
                            : Limit.equal((i, j) -> j == line - rows.length ? 1 : 0, columns[k - rows.length]));
        }
        return limits;
    }

    /** The best plan within the limits, each loosened as far as the given plan needs. An infinite slope bars a cell. */
    static Optional<double[][]> best(
            double[][] plan, Matrix.EntryFunction slopes, double slopeUnit, List<Limit> limits) {
        int m = plan.length;
        int n = plan[0].length;
        double mass = Figures.total(plan);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.time_abort = 2000;
        for (int k = 0; k < m * n; k++) {
            double slope = slopes.at(k / n, k % n) / slopeUnit;
            model.addVariable()
                    .lower(0)
                    .upper(Double.isFinite(slope) ? 2 : 0)
                    .weight(Double.isFinite(slope) ? slope : 0);
        }
        for (Limit limit : limits) {
            Expression sum = model.addExpression().upper(Math.max(limit.bound(), limit.total(plan)) / mass + 1e-13);
            for (int k = 0; k < m * n; k++) {
                if (limit.coefficients().at(k / n, k % n) != 0) {
                    sum.set(k, limit.coefficients().at(k / n, k % n));
                }
            }
        }
        Optimisation.Result result = model.minimise();
        double[][] found = Matrix.generate(m, n, (i, j) -> Math.max(0, mass * result.doubleValue(i * n + j)))
                .toArray();
        boolean feasible = limits.stream()
                .allMatch(limit -> limit.total(found) <= Math.max(limit.bound(), limit.total(plan)) + FEASIBLE * mass);
        return result.getState().isOptimal() && feasible ? Optional.of(found) : Optional.empty();
    }
}
