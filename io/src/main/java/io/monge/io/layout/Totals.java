package io.monge.io.layout;

import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.io.options.Setting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Finds the rows and columns that are called totals and do add up. One that does not is data, such as "Total Oil". */
final class Totals {
    /** Published figures are rounded one by one, so their totals miss by this much. */
    private static final double ROUNDING = 0.01;

    /** More rows than this that begin with "all" or "total" are categories. */
    private static final int MOST_TOTALS = 2000;

    private final StoredTable table;
    private final int[] columns;
    private final BitSet called;

    private Totals(StoredTable table, BitSet called) {
        this.table = table;
        this.called = called;
        columns = table.columnsOf(Role.NUMBER);
    }

    /** The table without them, with notes of what was left out and what was not. */
    static StoredTable without(StoredTable table, BitSet called, Reading reading) {
        if (reading.options().keepsTotals() || called.cardinality() > MOST_TOTALS) {
            return table;
        }
        Totals totals = new Totals(table, called);
        String remedy = "; if they are data, use " + reading.spell(Setting.KEEP_TOTALS);
        BitSet rows = totals.rowsThatAddUp();
        if (!rows.isEmpty()) {
            reading.note("left out the totals in row " + totals.named(rows) + remedy);
        }
        BitSet others = (BitSet) called.clone();
        others.andNot(rows);
        if (others.get(0) || others.get(table.rows() - 1)) {
            others.clear(Math.min(1, table.rows() - 1), table.rows() - 1);
            reading.note("the row " + totals.named(others)
                    + " does not add up, and was read as data; if it is a total, delete it");
        }
        int[] sums = Arrays.stream(totals.columns).filter(totals::columnAddsUp).toArray();
        if (sums.length > 0) {
            reading.note("left out the totals in column "
                    + Messages.list(Arrays.stream(sums).mapToObj(table::nameOf).toList()) + remedy);
        }
        StoredTable rest = sums.length == 0 ? table : table.withRole(sums, Role.TOTAL);
        return rows.isEmpty()
                ? rest
                : rest.select(
                        IntStream.range(0, table.rows())
                                .filter(i -> !rows.get(i))
                                .toArray(),
                        false);
    }

    private String named(BitSet rows) {
        Labels labels = table.rowLabels();
        return Messages.list(
                rows.stream().mapToObj(i -> Words.quote(labels.get(i))).toList());
    }

    /** A total is of all the other rows, or of the section above it, or of the one below. */
    private BitSet rowsThatAddUp() {
        BitSet found = new BitSet();
        Section whole = called.isEmpty() ? null : new Section(0, table.rows());
        BitSet ofSections = new BitSet();
        for (int i = called.nextSetBit(0); whole != null && i >= 0; i = called.nextSetBit(i + 1)) {
            int next = called.nextSetBit(i + 1);
            found.set(i, whole.addsUpTo(i));
            ofSections.set(
                    i,
                    found.get(i)
                            || new Section(called.previousSetBit(i - 1) + 1, i).addsUpTo(i)
                            || new Section(i + 1, next < 0 ? table.rows() : next).addsUpTo(i));
        }
        // Where "ALL" is a category, a few of its many rows add up by chance.
        if (2 * ofSections.cardinality() >= called.cardinality()) {
            found.or(ofSections);
        }

        return found;
    }

    /** A total column is the sum of all the other columns of numbers, or of a run of them beside it. */
    private boolean columnAddsUp(int total) {
        if (table.names().isEmpty() || !Words.isTotal(table.nameOf(total))) {
            return false;
        }
        int[] parts = Arrays.stream(columns)
                .filter(column -> !Words.isTotal(table.nameOf(column)))
                .toArray();
        int[] left = Arrays.stream(parts)
                .filter(column -> column < total)
                .map(column -> -column)
                .sorted()
                .map(column -> -column)
                .toArray();
        int[] right = Arrays.stream(parts).filter(column -> column > total).toArray();
        return addsUp(total, parts, parts.length)
                || addsUp(total, left, runLength(total, left))
                || addsUp(total, right, runLength(total, right));
    }

    /** How many of the columns, in order, come nearest to the total over all the rows. */
    private int runLength(int total, int[] parts) {
        double lacking = columnSum(total);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int count = 1; count <= parts.length; count++) {
            lacking -= columnSum(parts[count - 1]);
            if (Math.abs(lacking) <= least) {
                least = Math.abs(lacking);
                best = count;
            }
        }
        return best;
    }

    private double columnSum(int column) {
        return IntStream.range(0, table.rows())
                .mapToDouble(i -> table.number(i, column))
                .filter(Double::isFinite)
                .sum();
    }

    private boolean addsUp(int total, int[] parts, int count) {
        boolean any = false;
        for (int i = 0; i < table.rows() && count >= 2; i++) {
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += table.number(i, parts[k]);
            }
            if (!Double.isNaN(sum + table.number(i, total))) {
                if (!agree(sum, table.number(i, total))) {
                    return false;
                }
                any |= sum != 0;
            }
        }
        return any;
    }

    private static boolean agree(double sum, double total) {
        return sum == total || (Double.isFinite(total) && Math.abs(sum - total) <= ROUNDING * Math.abs(total));
    }

    /** The rows of a range that are not called totals, summed up. */
    private final class Section {
        private final DoubleSummaryStatistics[] byColumn = new DoubleSummaryStatistics[columns.length];
        private final long size;

        Section(int from, int to) {
            size = IntStream.range(from, to).filter(i -> !called.get(i)).count();
            Arrays.setAll(byColumn, k -> IntStream.range(from, to)
                    .filter(i -> !called.get(i))
                    .mapToDouble(i -> table.number(i, columns[k]))
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics());
        }

        /** Some column adds up, and each other one could be a mean or a rate, or has values missing. */
        boolean addsUpTo(int row) {
            boolean any = false;
            for (int k = 0; k < columns.length; k++) {
                double total = table.number(row, columns[k]);
                DoubleSummaryStatistics parts = byColumn[k];
                if (agree(parts.getSum(), total)) {
                    any |= total != 0 && parts.getCount() >= 2;
                } else if (parts.getCount() == size && (total < parts.getMin() || total > parts.getMax())) {
                    return false;
                }
            }
            return any;
        }
    }
}
