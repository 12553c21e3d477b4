package io.monge.order.internal;

import io.monge.api.constraint.EntryBounds;
import io.monge.order.Cell;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order constraint as bounds on entries, given levels that separate its cells: cell l lies between levels l and
 * l - 1, and every other cell below the last level. The problem's own bounds are folded in.
 */
final class Staircase implements EntryBounds {
    private final List<Cell> cells;
    private final BitSet rowsWithCells = new BitSet();
    private final @Nullable EntryBounds own;
    private final double[] levels;

    Staircase(List<Cell> cells, @Nullable EntryBounds own, double[] levels) {
        this.cells = cells;
        this.own = own;
        this.levels = levels;
        cells.forEach(cell -> rowsWithCells.set(cell.row()));
    }

    @Override
    public String name() {
        return "the order's levels";
    }

    /** A cell's place in the order, or the number of cells for any other. */
    private int rank(int row, int column) {
        for (int l = 0; rowsWithCells.get(row) && l < levels.length; l++) {
            if (cells.get(l).row() == row && cells.get(l).column() == column) {
                return l;
            }
        }
        return levels.length;
    }

    /** The level that is a cell's lower bound, or -1 if that is the problem's own. */
    int levelBelow(int row, int column) {
        int rank = rank(row, column);
        return rank < levels.length && (own == null || levels[rank] >= own.lower(row, column)) ? rank : -1;
    }

    /** The level that is a cell's upper bound, or -1 if that is the problem's own. */
    int levelAbove(int row, int column) {
        int rank = rank(row, column);
        return rank > 0 && (own == null || levels[rank - 1] <= own.upper(row, column)) ? rank - 1 : -1;
    }

    @Override
    public double lower(int row, int column) {
        int level = levelBelow(row, column);
        return level >= 0 ? levels[level] : own == null ? 0 : Math.max(0, own.lower(row, column));
    }

    @Override
    public double upper(int row, int column) {
        int level = levelAbove(row, column);
        return level >= 0 ? levels[level] : own == null ? Double.POSITIVE_INFINITY : own.upper(row, column);
    }
}
