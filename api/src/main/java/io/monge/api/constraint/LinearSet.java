package io.monge.api.constraint;

import io.monge.api.geometry.Plan;
import java.util.stream.IntStream;

/**
 * Linear conditions {@code lower(k) <= <G_k, P> <= upper(k)}, listed by the rows that they involve. Alternating scaling
 * gives each condition a multiplier, and so needs no projection and no stored plan.
 *
 * <p>Scale each condition so that its largest coefficient is about 1: its violation is then a mass. Where most
 * coefficients are zero, implement {@link SparseLinearSet}.
 */
public interface LinearSet extends ConvexSet {
    /** The number of conditions. */
    int conditions();

    /** A condition's lower limit; perhaps minus infinity. */
    double lower(int condition);

    /** A condition's upper limit; perhaps infinity. */
    double upper(int condition);

    /** The conditions that have coefficients in a row of the plan. */
    int[] conditionsOn(int row);

    /** Writes a condition's coefficients for every column of one of its rows. */
    void coefficients(int condition, int row, double[] out);

    /** What reports call a condition; empty if the set's name says it all. */
    default String conditionName(int condition) {
        return conditions() == 1 ? "" : String.valueOf(condition);
    }

    /** What a condition's coefficients and limits were divided by, so that its price can be given in the user's units. */
    default double unit(int condition) {
        return 1;
    }

    /** Each condition's {@code <G_k, P>}. */
    default double[] totals(Plan plan) {
        double[] totals = new double[conditions()];
        double[] entries = new double[plan.columns()];
        double[] coefficients = new double[plan.columns()];
        for (int i = 0; i < plan.rows(); i++) {
            plan.copyRow(i, entries);
            for (int condition : conditionsOn(i)) {
                coefficients(condition, i, coefficients);
                for (int j = 0; j < entries.length; j++) {
                    totals[condition] += coefficients[j] * entries[j];
                }
            }
        }
        return totals;
    }

    /** The sum of the conditions' violations. */
    @Override
    default double violation(Plan plan) {
        double[] totals = totals(plan);
        double violation = 0;
        for (int k = 0; k < totals.length; k++) {
            violation += Math.max(0, Math.max(lower(k) - totals[k], totals[k] - upper(k)));
        }
        return violation;
    }

    @Override
    default boolean isAffine() {
        return IntStream.range(0, conditions()).allMatch(k -> lower(k) == upper(k));
    }
}
