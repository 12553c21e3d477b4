package io.monge.assign.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The pairs that rows may form with columns, row by row: those of row i are from {@code start[i]} to {@code start[i + 1]}. */
final class Graph {
    final int rows;
    final int columns;
    final int[] start;
    final int[] column;
    final double[] cost;

    /** An empty graph with room for this many pairs. */
    Graph(int rows, int columns, int pairs) {
        this.rows = rows;
        this.columns = columns;
        start = new int[rows + 1];
        column = new int[pairs];
        cost = new double[pairs];
    }

    Graph transposed() {
        Graph turned = new Graph(columns, rows, start[rows]);
        for (int k = 0; k < start[rows]; k++) {
            turned.start[column[k] + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            turned.start[j + 1] += turned.start[j];
        }
        int[] next = Arrays.copyOf(turned.start, columns);
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int at = next[column[k]]++;
                turned.column[at] = i;
                turned.cost[at] = cost[k];
            }
        }
        return turned;
    }

    /** The pairs among some rows and columns, which keep their numbers. */
    Graph among(IntPredicate keptRow, IntPredicate keptColumn) {
        Graph part = new Graph(rows, columns, start[rows]);
        int count = 0;
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1] && keptRow.test(i); k++) {
                if (keptColumn.test(column[k])) {
                    part.column[count] = column[k];
                    part.cost[count++] = cost[k];
                }
            }
            part.start[i + 1] = count;
        }
        return part;
    }
}
