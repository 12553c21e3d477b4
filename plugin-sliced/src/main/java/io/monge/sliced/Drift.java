package io.monge.sliced;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.data.Column;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Whether a table has changed, in which columns, and by how much. Rows are taken to be independent. Immutable. */
public final class Drift implements Problem<DriftResult> {
    private final List<Column> reference;
    private final List<Column> current;
    private final double level;
    private final int permutations;
    private final long seed;

    private Drift(List<Column> reference, List<Column> current, double level, int permutations, long seed) {
        this.reference = reference;
        this.current = current;
        this.level = level;
        this.permutations = permutations;
        this.seed = seed;
    }

    /** Compares the columns of the same name, at a level of 0.05, with 999 permutations from the seed 0. */
    public static Drift between(List<Column> reference, List<Column> current) {
        Map<String, Column> before = byName(reference, "reference");
        Map<String, Column> after = byName(current, "current");
        List<String> alone = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(name -> !before.containsKey(name) || !after.containsKey(name))
                .toList();
        if (!alone.isEmpty()) {
            throw new InvalidInputException(
                    "only one of the tables has " + Messages.list(alone) + "; rename or ignore those columns");
        }
        return new Drift(
                List.copyOf(reference),
                before.keySet().stream()
                        .map(name -> Objects.requireNonNull(after.get(name)))
                        .toList(),
                0.05,
                999,
                0);
    }

    private static Map<String, Column> byName(List<Column> table, String side) {
        if (table.isEmpty() || table.get(0).size() == 0) {
            throw new InvalidInputException("the " + side + " table is empty; give it a column and some rows");
        }
        Map<String, Column> columns = new LinkedHashMap<>();
        for (Column column : table) {
            String which = "the " + side + " table's column '" + column.name() + "'";
            if (columns.put(column.name(), column) != null) {
                throw new InvalidInputException(which + " comes twice; rename one");
            } else if (column.size() != table.get(0).size()) {
                throw new InvalidInputException(which + " has " + column.size() + " rows and the first "
                        + table.get(0).size() + "; fill it with missing values");
            } else if (column.isNumeric() && Arrays.stream(column.numbers()).anyMatch(Double::isInfinite)) {
                throw new InvalidInputException(which + " has an infinite value; make it a missing one");
            }
        }
        return columns;
    }

    /** With another chance of a false alarm, for the columns and the joint test together. */
    public Drift withLevel(double chance) {
        if (!(chance > 0 && chance < 1)) {
            throw new InvalidInputException("the level must be between 0 and 1, not " + Messages.number(chance));
        }
        return new Drift(reference, current, chance, permutations, seed);
    }

    /** With this many random deals of the rows. No p-value is below {@code 1 / (count + 1)}. */
    public Drift withPermutations(int count) {
        if (count < 1 || count > 10_000_000) {
            throw new InvalidInputException("there must be from 1 to 10,000,000 permutations, not " + count);
        }
        return new Drift(reference, current, level, count, seed);
    }

    /** With other random deals and directions. */
    public Drift withSeed(long other) {
        return new Drift(reference, current, level, permutations, other);
    }

    /** The table as it was. */
    public List<Column> reference() {
        return reference;
    }

    /** The table as it is, with its columns in the reference's order. */
    public List<Column> current() {
        return current;
    }

    /** The chance of a false alarm. */
    public double level() {
        return level;
    }

    /** The number of random deals. */
    public int permutations() {
        return permutations;
    }

    /** The seed of the deals and directions. */
    public long seed() {
        return seed;
    }

    @Override
    public DriftResult unanswered(Outcome outcome) {
        return DriftResult.of(outcome, null, Double.NaN, Double.NaN);
    }
}
