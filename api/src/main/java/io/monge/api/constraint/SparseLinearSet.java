package io.monge.api.constraint;

import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Linear conditions that list only their non-zero coefficients, such as a cap on each of many groups of cells. The
 * solvers that take it need time and memory in proportion to those. It needs API revision 4.
 */
public interface SparseLinearSet extends LinearSet {
    /** Gives the non-zero coefficients of all conditions in one row of the plan, in any order, each once. */
    void forEachTerm(int row, Terms terms);

    @Override
    default int[] conditionsOn(int row) {
        IntStream.Builder found = IntStream.builder();
        forEachTerm(row, (condition, column, coefficient) -> found.add(condition));
        return found.build().distinct().toArray();
    }

    @Override
    default void coefficients(int condition, int row, double[] out) {
        Arrays.fill(out, 0);
        forEachTerm(row, (which, column, coefficient) -> out[column] += which == condition ? coefficient : 0);
    }

    @Override
    default double[] totals(Plan plan) {
        double[] totals = new double[conditions()];
        double[] entries = new double[plan.columns()];
        for (int i = 0; i < plan.rows(); i++) {
            plan.copyRow(i, entries);
            forEachTerm(i, (condition, column, coefficient) -> totals[condition] += coefficient * entries[column]);
        }
        return totals;
    }

    /** Receives a row's coefficients. */
    @FunctionalInterface
    interface Terms {
        /** The condition counts the entry in this column so many times. */
        void add(int condition, int column, double coefficient);
    }
}
