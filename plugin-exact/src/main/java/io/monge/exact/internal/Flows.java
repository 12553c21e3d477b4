package io.monge.exact.internal;

import java.util.Arrays;

/** A plan in whole {@link Units}, as a list of cells. */
final class Flows {
    static final int BYTES = 16;

    int count;
    int[] row;
    int[] column;
    long[] amount;

    Flows(int room) {
        row = new int[room];
        column = new int[room];
        amount = new long[room];
    }

    void add(int i, int j, long units) {
        if (count == row.length) {
            int room = count + count / 4 + 16;
            row = Arrays.copyOf(row, room);
            column = Arrays.copyOf(column, room);
            amount = Arrays.copyOf(amount, room);
        }
        row[count] = i;
        column[count] = j;
        amount[count++] = units;
    }

    /** The same cells with rows and columns swapped; the arrays are shared. */
    Flows transposed() {
        Flows swapped = new Flows(0);
        swapped.count = count;
        swapped.row = column;
        swapped.column = row;
        swapped.amount = amount;
        return swapped;
    }

    /** Whether the cells, as edges between rows and columns, close a cycle. Those of a vertex do not. */
    boolean hasCycle(int rows, int columns) {
        int[] leader = new int[rows + columns];
        Arrays.setAll(leader, node -> node);
        for (int k = 0; k < count; k++) {
            int one = leaderOf(leader, row[k]);
            int other = leaderOf(leader, rows + column[k]);
            if (one == other) {
                return true;
            }
            leader[one] = other;
        }
        return false;
    }

    private static int leaderOf(int[] leader, int member) {
        int node = member;
        while (leader[node] != node) {
            leader[node] = leader[leader[node]];
            node = leader[node];
        }
        return node;
    }

    /** The cells in the order of their rows. */
    Flows byRow(int rows) {
        Groups groups = new Groups(count, rows, k -> row[k]);
        Flows sorted = new Flows(count);
        for (int k : groups.members) {
            sorted.add(row[k], column[k], amount[k]);
        }
        return sorted;
    }

    /**
     * The plan in which each row gives way to its members, who take its cells in turn until their own masses are used
     * up. A plan without cycles gets none. What rounding leaves over goes to the last member.
     */
    Flows splitRows(Groups groups, long[] masses) {
        int[] next = groups.starts.clone();
        long[] left = masses.clone();
        Flows split = new Flows(count + masses.length - groups.size());
        for (int k = 0; k < count; k++) {
            int group = row[k];
            for (long rest = amount[k]; rest > 0; ) {
                int member = groups.members[next[group]];
                boolean last = next[group] + 1 == groups.starts[group + 1];
                long part = last ? rest : Math.min(rest, left[member]);
                if (part > 0) {
                    split.add(member, column[k], part);
                }
                rest -= part;
                left[member] -= part;
                next[group] += left[member] == 0 && !last ? 1 : 0;
            }
        }
        return split;
    }

    /** As {@link #splitRows}, for the columns. */
    Flows splitColumns(Groups groups, long[] masses) {
        return transposed().splitRows(groups, masses).transposed();
    }
}
