package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.TreeSearch;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a round may use, by row: each row's cheapest under the present potential, the cheapest of each column
 * that few rows have chosen, those of the present plan, which keep the round feasible, and those of the last round that
 * are still nearly tight, without which the potential would swing from round to round.
 */
final class Shortlist {
    private static final int PER_ROW = 10;
    private static final int PER_COLUMN = 4;
    private static final int BYTES_PER_CELL = Integer.BYTES + Double.BYTES;

    // With the auction or the simplex that works on them.
    private static final long BYTES_PER_CELL_IN_USE = BYTES_PER_CELL + Arcs.BYTES;
    private static final long BYTES_PER_ROW_IN_USE = 270;

    /** About the operations of one search. */
    private static final int SEARCH = 4000;

    /** Row i's cells are those from {@code starts[i]} up to {@code starts[i + 1]}. */
    final int[] starts;

    final int[] column;
    final double[] cost;

    /** The largest that is feasible for all cells, listed or not. */
    final double[] rowPotential;

    /** What one of a row's choices typically costs more than the one before. */
    final double spacing;

    private final int perRow;

    /**
     * Lists a level's cells, and raises the potential of each neglected column until it is some row's cheapest.
     *
     * @param window the reduced cost up to which the last list's cells are kept
     */
    Shortlist(Level level, @Nullable Shortlist last, double window, Reservation memory, SolverContext context) {
        Side rows = level.rows;
        Side columns = level.columns;
        // Where many rows share a column, few of them are near any other.
        double crowding = Math.pow((double) rows.size() / columns.size(), 0.25);
        perRow = Math.min(columns.size(), (int) Math.max(3, Math.rint(PER_ROW / Math.max(1, crowding))));
        rowPotential = new double[rows.size()];
        int[] chosen = new int[Math.multiplyExact(perRow, rows.size())];
        spacing = chooseForRows(level, last, chosen, context);
        Flows extra = chooseForNeglectedColumns(level, chosen, context);

        long fresh = (long) chosen.length + extra.count + level.plan.count;
        long held = last == null ? 0 : last.bytes();
        double reach = window;
        long most = fresh + (last == null ? 0 : last.countWithin(reach, rowPotential, level.columnPotential));
        // Short of memory, fewer old cells are kept, which costs rounds and not the answer.
        while (last != null
                && most > fresh
                && !memory.canCover(BYTES_PER_CELL_IN_USE * most + BYTES_PER_ROW_IN_USE * rows())) {
            reach = reach > spacing / 1024 ? Math.min(reach / 4, 1024 * spacing) : Double.NEGATIVE_INFINITY;
            most = fresh + last.countWithin(reach, rowPotential, level.columnPotential);
        }
        memory.cover(held + (BYTES_PER_CELL + 2L * Integer.BYTES) * most);
        Listing listing = new Listing(Math.toIntExact(most), columns.size());
        starts = new int[rows.size() + 1];
        for (int i = 0, inExtra = 0, inPlan = 0; i < rows.size(); i++) {
            for (int k = perRow * i; k < perRow * (i + 1); k++) {
                listing.add(i, chosen[k]);
            }
            inExtra = listing.addRow(i, extra, inExtra);
            inPlan = listing.addRow(i, level.plan, inPlan);
            for (int cell = last == null ? 0 : last.starts[i]; last != null && cell < last.starts[i + 1]; cell++) {
                if (last.reducedCost(cell, rowPotential[i], level.columnPotential) < reach) {
                    listing.add(i, last.column[cell]);
                }
            }
            starts[i + 1] = listing.count;
        }
        column = Arrays.copyOf(listing.columns, listing.count);
        cost = new double[column.length];
        context.workers().forEach(rows.size(), 10L * perRow, (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                    cost[cell] = rows.tree.cost(i, columns.tree, column[cell]);
                }
            }
        });
    }

    int rows() {
        return rowPotential.length;
    }

    long bytes() {
        return (long) BYTES_PER_CELL * (cost.length + rows());
    }

    private double reducedCost(int cell, double ofRow, double[] columnPotential) {
        return cost[cell] - ofRow - columnPotential[column[cell]];
    }

    private long countWithin(double reach, double[] ofRows, double[] columnPotential) {
        long count = 0;
        for (int i = 0; i < ofRows.length; i++) {
            for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                count += reducedCost(cell, ofRows[i], columnPotential) < reach ? 1 : 0;
            }
        }
        return count;
    }

    /** Also sets the row potential, and returns the spacing. */
    private double chooseForRows(Level level, @Nullable Shortlist last, int[] chosen, SolverContext context) {
        double[] spreads = new double[Math.min(rows(), 1024)];
        int step = rows() / spreads.length;
        TreeSearch search = TreeSearch.of(level.columns.tree, level.columnPotential, context.workers());
        context.workers().forEach(rows(), SEARCH, (from, to) -> {
            TreeSearch.Cursor cursor = search.cursor(level.rows.tree);
            double[] least = new double[perRow];
            for (int i = from; i < to; i++) {
                double limit = last == null ? Double.POSITIVE_INFINITY : last.limitFor(i, level.columnPotential, least);
                choose(cursor, i, perRow, limit, chosen, i, context);
                rowPotential[i] = cursor.netCost(0);
                if (i % step == 0 && i / step < spreads.length) {
                    spreads[i / step] = cursor.netCost(perRow - 1) - cursor.netCost(0);
                }
            }
        });
        return Ranking.quantile(spreads, 0.5) / perRow;
    }

    /** A net cost that as many of a row's cells are below as the buffer holds, which a search can prune by from its start. */
    private double limitFor(int row, double[] columnPotential, double[] least) {
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int cell = starts[row]; cell < starts[row + 1]; cell++) {
            double net = reducedCost(cell, 0, columnPotential);
            int rank = least.length - 1;
            if (net < least[rank]) {
                for (; rank > 0 && least[rank - 1] > net; rank--) {
                    least[rank] = least[rank - 1];
                }
                least[rank] = net;
            }
        }
        return Math.nextUp(least[least.length - 1]);
    }

    /** These are the columns of a heavy row, and those whose potential is far too low. */
    private Flows chooseForNeglectedColumns(Level level, int[] chosen, SolverContext context) {
        int perColumn = Math.min(rows(), PER_COLUMN);
        int[] choosers = new int[level.columns.size()];
        for (int j : chosen) {
            choosers[j]++;
        }
        int[] neglected = new Groups(choosers.length, 1, j -> choosers[j] < perColumn ? 0 : -1).members;
        Flows cells = new Flows(perColumn * neglected.length);
        if (neglected.length > 0) {
            Workers workers = context.workers();
            TreeSearch search = TreeSearch.of(level.rows.tree, rowPotential, workers);
            workers.forEach(neglected.length, SEARCH, (from, to) -> {
                TreeSearch.Cursor cursor = search.cursor(level.columns.tree);
                for (int k = from; k < to; k++) {
                    choose(cursor, neglected[k], perColumn, Double.POSITIVE_INFINITY, cells.row, k, context);
                    Arrays.fill(cells.column, perColumn * k, perColumn * (k + 1), neglected[k]);
                    level.columnPotential[neglected[k]] = cursor.netCost(0);
                }
            });
        }
        cells.count = cells.row.length;
        return cells.byRow(rows());
    }

    private static void choose(
            TreeSearch.Cursor cursor, int point, int count, double limit, int[] out, int turn, SolverContext context) {
        if (turn % 64 == 0) {
            context.checkpoint();
        }
        if (cursor.cheapest(point, count, limit) < count) {
            cursor.cheapest(point, count, Double.POSITIVE_INFINITY);
        }
        for (int rank = 0; rank < count; rank++) {
            out[count * turn + rank] = cursor.target(rank);
        }
    }

    /** Columns, a row at a time, each once in its row. */
    private static final class Listing {
        final int[] columns;
        int count;
        private final int[] lastRow;

        Listing(int room, int width) {
            columns = new int[room];
            lastRow = new int[width];
            Arrays.fill(lastRow, -1);
        }

        void add(int row, int column) {
            if (lastRow[column] != row) {
                lastRow[column] = row;
                columns[count++] = column;
            }
        }

        /** Adds the row's cells, which begin at the given place, and returns where the next row's begin. */
        int addRow(int row, Flows cells, int from) {
            int k = from;
            for (; k < cells.count && cells.row[k] == row; k++) {
                add(row, cells.column[k]);
            }
            return k;
        }
    }
}
