package io.monge.assign.internal;

import java.util.Arrays;

/**
 * Finds the rows that compete for too few columns: those that some largest matching leaves out. Every largest matching
 * gives all their columns to them, and matches all other rows among the other columns (the decomposition of Dulmage and
 * Mendelsohn). So the two parts can be solved apart, and neither needs a huge price for staying alone.
 */
final class Crowding {
    private static final int NONE = -1;
    final boolean[] crowdedRow;
    final boolean[] scarceColumn;
    private final Graph graph;
    private final int[] owner;
    private final int[] held;
    /** At most the number of moves that lead from a column to a free one; the number of columns if none do. */
    private final int[] moves;

    Crowding(Graph graph, Runnable checkpoint) {
        this.graph = graph;
        crowdedRow = new boolean[graph.rows];
        scarceColumn = new boolean[graph.columns];
        owner = new int[graph.columns];
        held = new int[graph.rows];
        moves = new int[graph.columns];
        Arrays.fill(owner, NONE);
        Arrays.fill(held, NONE);
        match(checkpoint);
        markFromUnmatchedRows();
    }

    /** Push and relabel: a row takes the column that seems nearest to a free one, and evicts its owner. */
    private void match(Runnable checkpoint) {
        Graph turned = graph.transposed();
        int[] waiting = new int[graph.rows];
        Arrays.setAll(waiting, i -> i);
        long pushes = 0;
        for (int count = graph.rows; count > 0; ) {
            checkpoint.run();
            if (pushes > 2L * graph.rows) {
                countMoves(turned);
                pushes = 0;
            }
            pushes += count;
            int evicted = 0;
            for (int w = 0; w < count; w++) {
                int loser = push(waiting[w]);
                if (loser != NONE) {
                    held[loser] = NONE;
                    waiting[evicted++] = loser;
                }
            }
            count = evicted;
        }
    }

    private int push(int i) {
        int best = NONE;
        int least = graph.columns;
        int second = graph.columns;
        for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
            int length = moves[graph.column[k]];
            second = Math.min(second, Math.max(least, length));
            best = length < least ? graph.column[k] : best;
            least = Math.min(least, length);
        }
        if (best == NONE) {
            return NONE;
        }
        int loser = owner[best];
        owner[best] = i;
        held[i] = best;
        moves[best] = Math.min(graph.columns, second + 1);
        return loser;
    }

    private void countMoves(Graph turned) {
        int[] queue = new int[graph.columns];
        int count = 0;
        for (int j = 0; j < graph.columns; j++) {
            moves[j] = owner[j] == NONE ? 0 : graph.columns;
            if (owner[j] == NONE) {
                queue[count++] = j;
            }
        }
        for (int at = 0; at < count; at++) {
            int j = queue[at];
            for (int k = turned.start[j]; k < turned.start[j + 1]; k++) {
                int left = held[turned.column[k]];
                if (left != NONE && moves[left] == graph.columns) {
                    moves[left] = moves[j] + 1;
                    queue[count++] = left;
                }
            }
        }
    }

    private void markFromUnmatchedRows() {
        int[] queue = new int[graph.rows];
        int count = 0;
        for (int i = 0; i < graph.rows; i++) {
            if (held[i] == NONE) {
                queue[count++] = i;
            }
        }
        for (int at = 0; at < count; at++) {
            int i = queue[at];
            crowdedRow[i] = true;
            for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
                int j = graph.column[k];
                if (!scarceColumn[j]) {
                    scarceColumn[j] = true;
                    queue[count++] = owner[j];
                }
            }
        }
    }
}
