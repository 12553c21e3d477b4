package io.monge.sliced;

import io.monge.api.Outcome;
import io.monge.api.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The verdict on a table. Every p-value is corrected for the number of tests, so each can be held against the level. */
public final class DriftResult implements Result {
    private final Outcome outcome;
    private final @Nullable List<Change> columns;
    private final double pValue;
    private final double level;

    private DriftResult(Outcome outcome, @Nullable List<Change> columns, double pValue, double level) {
        this.outcome = outcome;
        this.columns = columns == null ? null : List.copyOf(columns);
        this.pValue = pValue;
        this.level = level;
    }

    /** For solvers. The joint distance is the certificate's value, and the columns are null without an answer. */
    public static DriftResult of(Outcome outcome, @Nullable List<Change> columns, double pValue, double level) {
        return new DriftResult(outcome, columns, pValue, level);
    }

    /** Whether any column, or the joint test, shows a change. */
    public boolean drifted() {
        return !driftedColumns().isEmpty() || pValue <= level;
    }

    /** The names of the columns that have changed. */
    public List<String> driftedColumns() {
        return byColumn().stream()
                .filter(column -> column.pValue() <= level)
                .map(Change::name)
                .toList();
    }

    /** Each column's figures, in the reference's order. */
    public List<Change> byColumn() {
        return outcome.require(columns);
    }

    /** The joint distance: the sliced 1-Wasserstein distance between the rows, with numbers replaced by their ranks. */
    public double distance() {
        return certificate().objective();
    }

    /** The joint test's p-value. */
    public double pValue() {
        return pValue;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /**
     * How one column has changed.
     *
     * @param name the column's name
     * @param numeric whether it was compared as numbers
     * @param distance for numbers, the 1-Wasserstein distance in the reference's standard deviations, plus the change in
     *     the missing share; for categories, the total variation
     * @param pValue the corrected chance of so large a distance if nothing had changed
     * @param missingBefore the share of the reference's values that are missing
     * @param missingAfter likewise, in the current table
     */
    public record Change(
            String name, boolean numeric, double distance, double pValue, double missingBefore, double missingAfter) {}
}
