package io.monge.core.scaling;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The linear conditions of several sets, numbered together. */
final class Conditions {
    private final List<LinearSet> sets;
    private final int[] firstOfSet;
    private final int[] setOf;

    Conditions(List<ConvexSet> constraints) {
        sets = constraints.stream()
                .filter(set -> set instanceof LinearSet && !(set instanceof EntryBounds))
                .map(LinearSet.class::cast)
                .toList();
        firstOfSet = new int[sets.size() + 1];
        for (int s = 0; s < sets.size(); s++) {
            firstOfSet[s + 1] = firstOfSet[s] + sets.get(s).conditions();
        }
        setOf = new int[firstOfSet[sets.size()]];
        for (int s = 0; s < sets.size(); s++) {
            Arrays.fill(setOf, firstOfSet[s], firstOfSet[s + 1], s);
        }
    }

    int count() {
        return setOf.length;
    }

    int[] on(int row) {
        if (sets.isEmpty()) {
            return setOf;
        }
        return IntStream.range(0, sets.size())
                .flatMap(s -> Arrays.stream(sets.get(s).conditionsOn(row)).map(k -> firstOfSet[s] + k))
                .toArray();
    }

    void coefficients(int condition, int row, double[] out) {
        sets.get(setOf[condition]).coefficients(local(condition), row, out);
    }

    boolean isEquality(int condition) {
        return lower(condition) == upper(condition);
    }

    /** The limit that a multiplier of this sign holds the condition to; at zero, the nearest allowed total. */
    double limit(int condition, double multiplier, double total) {
        if (multiplier != 0) {
            return multiplier > 0 ? lower(condition) : upper(condition);
        }
        return Math.max(lower(condition), Math.min(upper(condition), total));
    }

    /** The worst of the sets' violations, given each condition's total from {@code offset} on. */
    double violation(double[] totals, int offset) {
        double[] bySet = new double[sets.size()];
        for (int k = 0; k < count(); k++) {
            bySet[setOf[k]] += Math.abs(limit(k, 0, totals[offset + k]) - totals[offset + k]);
        }
        return Arrays.stream(bySet).max().orElse(0);
    }

    /** The sets with a non-zero multiplier among those from {@code offset} on. */
    List<LinearSet> binding(double[] multipliers, int offset) {
        return IntStream.range(0, count())
                .filter(k -> multipliers[offset + k] != 0)
                .map(k -> setOf[k])
                .distinct()
                .mapToObj(sets::get)
                .toList();
    }

    /** The result with each set's multipliers, which are epsilon times the variables from {@code offset} on. */
    TransportResult priced(TransportResult result, double[] variables, int offset, double epsilon) {
        TransportResult priced = result;
        for (int s = 0; s < sets.size(); s++) {
            priced = priced.withMultipliers(
                    sets.get(s),
                    Arrays.stream(variables, offset + firstOfSet[s], offset + firstOfSet[s + 1])
                            .map(variable -> epsilon * variable)
                            .toArray());
        }
        return priced;
    }

    private double lower(int condition) {
        return sets.get(setOf[condition]).lower(local(condition));
    }

    private double upper(int condition) {
        return sets.get(setOf[condition]).upper(local(condition));
    }

    private int local(int condition) {
        return condition - firstOfSet[setOf[condition]];
    }
}
