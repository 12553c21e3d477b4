package io.monge.exact.internal;

import java.util.Arrays;

/**
 * The cells that carry mass in an auction. Each column keeps its own in a pairing heap, with the lowest bid on top, so
 * that a column of thousands finds whom to turn away as fast as a column of two.
 */
final class Holdings {
    static final int NONE = -1;
    static final int BYTES = 32;

    int[] row;

    /** The place in the {@link Shortlist}. */
    int[] cell;

    long[] amount;

    /** A price of the column up to which the row is known to stay. */
    double[] bid;

    private int[] child;
    private int[] sibling;
    private final int[] top;
    private int used;
    private int free = NONE;

    Holdings(int columns, int room) {
        top = new int[columns];
        Arrays.fill(top, NONE);
        row = new int[room];
        cell = new int[room];
        amount = new long[room];
        bid = new double[room];
        child = new int[room];
        sibling = new int[room];
    }

    /** A new holding without mass, which is in no heap yet. */
    int open(int i, int listed) {
        int holding = free;
        if (holding == NONE) {
            if (used == row.length) {
                grow(used + used / 4 + 16);
            }
            holding = used++;
        } else {
            free = sibling[holding];
        }
        row[holding] = i;
        cell[holding] = listed;
        amount[holding] = 0;
        return holding;
    }

    /** Forgets a holding that is in no heap. */
    void close(int holding) {
        sibling[holding] = free;
        free = holding;
    }

    private void grow(int room) {
        row = Arrays.copyOf(row, room);
        cell = Arrays.copyOf(cell, room);
        amount = Arrays.copyOf(amount, room);
        bid = Arrays.copyOf(bid, room);
        child = Arrays.copyOf(child, room);
        sibling = Arrays.copyOf(sibling, room);
    }

    double lowestBid(int column) {
        return top[column] == NONE ? Double.POSITIVE_INFINITY : bid[top[column]];
    }

    void insert(int column, int holding, double price) {
        bid[holding] = price;
        child[holding] = NONE;
        top[column] = top[column] == NONE ? holding : link(top[column], holding);
    }

    /** Takes the lowest bidder out of a column's heap, which must have one. */
    int removeLowest(int column) {
        int lowest = top[column];
        int pairs = NONE;
        for (int one = child[lowest]; one != NONE; ) {
            int other = sibling[one];
            int after = other == NONE ? NONE : sibling[other];
            int pair = other == NONE ? one : link(one, other);
            sibling[pair] = pairs;
            pairs = pair;
            one = after;
        }
        int root = pairs;
        for (int pair = root == NONE ? NONE : sibling[root]; pair != NONE; ) {
            int after = sibling[pair];
            root = link(root, pair);
            pair = after;
        }
        top[column] = root;
        return lowest;
    }

    private int link(int one, int other) {
        int above = bid[one] <= bid[other] ? one : other;
        int below = one + other - above;
        sibling[below] = child[above];
        child[above] = below;
        return above;
    }
}
