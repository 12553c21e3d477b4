package io.monge.core.interior;

import io.monge.api.spi.SolverContext;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Columns;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The cells that a round of {@link ColumnGeneration} works on, by row and then by column, with their columns of A. */
final class Shortlist {
    private static final int PER_ROW = 5;
    private static final int PER_COLUMN = 2;

    /** A first list has this many cells a row at random, which nearly always admit a plan. */
    private static final int RANDOM = 5;

    /** A cell is in use with this share of what it could carry. */
    private static final double IN_USE = 0.02;

    final Columns matrix = new Columns();
    int count;
    int[] row = new int[64];
    int[] column = new int[64];
    double[] cost = new double[64];
    double[] lower = new double[64];
    double[] upper = new double[64];

    /** Whether the next list begins with the cells that gain, and otherwise with some at random. */
    private final boolean isSketched;

    /** No cells. */
    Shortlist(boolean isSketched) {
        this.isSketched = isSketched;
    }

    /**
     * The cells of this list that are in use or within a window of it, those with floors, and the best others of each row and column.
     *
     * @param admitBelow the reduced cost that a new cell must be below
     * @param openAt the reduced cost below which an empty cell would gain
     */
    Shortlist next(
            CellProgram program,
            double[] multipliers,
            double[] entries,
            double window,
            double admitBelow,
            double openAt,
            SolverContext context) {
        int m = program.rows;
        int n = program.columns;
        CellProgram.Cursor cursor = program.cursor();
        double[] gains = new double[n];
        long[][] chosen = new long[m][(n + 63) / 64];
        Best[] ofColumn = new Best[n];
        Arrays.setAll(ofColumn, j -> new Best(PER_COLUMN, -admitBelow));
        double[] columnBar = new double[n];
        Arrays.fill(columnBar, -admitBelow);
        SplittableRandom random = new SplittableRandom(m);
        for (int i = 0, k = 0; i < m; i++) {
            context.checkpoint();
            cursor.load(i);
            cursor.terms.pay(multipliers, gains);
            context.kernels().addScaled(-1, cursor.cost, gains, n);
            for (int j = 0; isSketched && j < n; j++) {
                if (gains[j] > 0) {
                    take(j, gains, chosen[i]);
                }
            }
            for (int j = 0; count == 0 && !isSketched && j < n; j += 1 + random.nextInt(Math.max(1, 2 * n / RANDOM))) {
                take((j + i * 7919 % n) % n, gains, chosen[i]);
            }
            int inUse = 0;
            for (; k < count && row[k] == i; k++) {
                boolean used = entries[k] > IN_USE * Math.min(upper[k], program.sizeOf(i, column[k]));
                inUse += used ? 1 : 0;
                if (used || -gains[column[k]] < openAt + window) {
                    take(column[k], gains, chosen[i]);
                }
            }
            for (int j = 0; program.hasBounds() && j < n; j++) {
                if (cursor.lower[j] > 0) {
                    take(j, gains, chosen[i]);
                }
            }
            // A row that spreads over many cells may double them, if they gain.
            Best best = new Best(Math.max(PER_ROW, inUse), -admitBelow);
            for (int j = 0; j < n; j++) {
                if (gains[j] > best.bar) {
                    best.offer(j, gains[j]);
                }
                if (gains[j] > columnBar[j]) {
                    ofColumn[j].offer(i, gains[j]);
                    columnBar[j] = ofColumn[j].bar;
                }
            }
            for (int rank = 0; rank < best.count && (rank < PER_ROW || best.gains[rank] > -openAt); rank++) {
                take(best.items[rank], gains, chosen[i]);
            }
        }
        for (int j = 0; j < n; j++) {
            for (int rank = 0; rank < ofColumn[j].count; rank++) {
                chosen[ofColumn[j].items[rank]][j >>> 6] |= 1L << j;
            }
        }
        return listOf(chosen, cursor);
    }

    /** Marks a cell if it is open, and takes it out of the running. */
    private static void take(int j, double[] gains, long[] chosen) {
        chosen[j >>> 6] |= gains[j] > Double.NEGATIVE_INFINITY ? 1L << j : 0;
        gains[j] = Double.NEGATIVE_INFINITY;
    }

    /** Every open cell. */
    static Shortlist whole(CellProgram program) {
        CellProgram.Cursor cursor = program.cursor();
        long[][] chosen = new long[program.rows][(program.columns + 63) / 64];
        for (int i = 0; i < program.rows; i++) {
            cursor.load(i);
            for (int j = 0; j < program.columns; j++) {
                chosen[i][j >>> 6] |= Double.isFinite(cursor.cost[j]) ? 1L << j : 0;
            }
        }
        return listOf(chosen, cursor);
    }

    private static Shortlist listOf(long[][] chosen, CellProgram.Cursor cursor) {
        Shortlist list = new Shortlist(false);
        for (int i = 0; i < chosen.length; i++) {
            cursor.load(i);
            for (int word = 0; word < chosen[i].length; word++) {
                for (long rest = chosen[i][word]; rest != 0; rest &= rest - 1) {
                    list.add(i, 64 * word + Long.numberOfTrailingZeros(rest), cursor);
                }
            }
        }
        return list;
    }

    private void add(int i, int j, CellProgram.Cursor cursor) {
        if (count == row.length) {
            row = Arrays.copyOf(row, 2 * count);
            column = Arrays.copyOf(column, 2 * count);
            cost = Arrays.copyOf(cost, 2 * count);
            lower = Arrays.copyOf(lower, 2 * count);
            upper = Arrays.copyOf(upper, 2 * count);
        }
        cursor.terms.appendTo(matrix, j);
        row[count] = i;
        column[count] = j;
        cost[count] = cursor.cost[j];
        lower[count] = cursor.lower[j];
        upper[count++] = cursor.upper[j];
    }

    /** The items of largest gain, the largest first. */
    private static final class Best {
        final int[] items;
        final double[] gains;
        int count;

        /** What a gain must be above to enter. */
        double bar;

        Best(int room, double bar) {
            this.bar = bar;
            items = new int[room];
            gains = new double[room];
        }

        void offer(int item, double gain) {
            int rank = count < items.length ? count++ : count - 1;
            for (; rank > 0 && gains[rank - 1] < gain; rank--) {
                items[rank] = items[rank - 1];
                gains[rank] = gains[rank - 1];
            }
            items[rank] = item;
            gains[rank] = gain;
            bar = count == items.length ? gains[count - 1] : bar;
        }
    }
}
