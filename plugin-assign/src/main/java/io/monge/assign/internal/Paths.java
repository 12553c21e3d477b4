package io.monge.assign.internal;

import io.monge.api.geometry.Row;
import io.monge.assign.Matching;
import java.util.Arrays;

/**
 * Places rows one at a time, each by the cheapest chain of moves, which Dijkstra's search finds. Full bins have tolls that
 * keep every row content with its bin. Tolls are never negative, so a row's unlisted columns cost at least its bound on
 * them, and are read only if the search gets that far.
 */
final class Paths {
    private static final int NONE = Matching.UNMATCHED;
    private final Choices choices;
    private final Heap heap = new Heap();
    private final int[] binOf;
    private final int[] nextInBin;
    private final double[] paid;
    private final double[] offset;
    private final int[] firstInBin;
    private final int[] room;
    private final int[] via;
    private final int[] touched;
    private final double[] toll;
    private final double[] distance;
    private final double[] viaCost;
    private final boolean[] settled;
    private int touchedCount;
    private double shortest;
    private int lastBin;
    private int lastRow;
    private long rowsReached;

    Paths(Choices choices) {
        this.choices = choices;
        binOf = new int[choices.rows];
        nextInBin = new int[choices.rows];
        paid = new double[choices.rows];
        offset = new double[choices.rows];
        firstInBin = new int[choices.bins];
        room = new int[choices.bins];
        via = new int[choices.bins];
        touched = new int[choices.bins];
        toll = new double[choices.bins];
        distance = new double[choices.bins];
        viaCost = new double[choices.bins];
        settled = new boolean[choices.bins];
        Arrays.fill(binOf, NONE);
        Arrays.fill(firstInBin, NONE);
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.setAll(room, choices::room);
    }

    /** If the checkpoint throws, the pairs made so far stand. */
    void place(int start, Runnable checkpoint) {
        shortest = Double.POSITIVE_INFINITY;
        reach(start, 0);
        while (heap.leastKey() < shortest) {
            int item = heap.poll();
            if (item < 0) {
                checkpoint.run();
                offerAll(~item);
            } else if (!settled[item]) {
                settled[item] = true;
                for (int i = firstInBin[item]; i != NONE; i = nextInBin[i]) {
                    reach(i, distance[item] - toll[item] - paid[i]);
                }
            }
        }
        for (int k = 0; k < touchedCount; k++) {
            int bin = touched[k];
            if (settled[bin]) {
                toll[bin] += Math.max(0, shortest - distance[bin]);
            }
            settled[bin] = false;
            distance[bin] = Double.POSITIVE_INFINITY;
        }
        touchedCount = 0;
        heap.clear();
        int freed = move(lastRow, lastBin);
        while (freed != NONE) {
            freed = move(via[freed], freed);
        }
    }

    /** The work of all searches so far. */
    long rowsReached() {
        return rowsReached;
    }

    private void reach(int i, double base) {
        rowsReached++;
        offset[i] = base;
        if (base + choices.alone < shortest) {
            shortest = base + choices.alone;
            lastRow = i;
            lastBin = NONE;
        }
        double start = base - Math.max(0, choices.saving);
        for (int k = i * choices.width, end = k + choices.listed[i]; k < end; k++) {
            if (start + choices.cost[k] >= shortest) {
                return;
            }
            offerColumn(i, choices.column[k], choices.cost[k]);
        }
        if (start + choices.unlisted[i] < shortest) {
            heap.add(start + choices.unlisted[i], ~i);
        }
    }

    private void offerAll(int i) {
        Row row = choices.cursor.read(i);
        for (int k = 0; k < row.length(); k++) {
            if (row.values()[k] < Double.POSITIVE_INFINITY) {
                offerColumn(i, row.column(k), choices.sign * row.values()[k]);
            }
        }
    }

    private void offerColumn(int i, int column, double cost) {
        offer(i, column, cost - choices.saving);
        if (choices.bins > choices.columns) {
            offer(i, choices.columns + column, cost);
        }
    }

    private void offer(int i, int bin, double cost) {
        double length = offset[i] + cost + toll[bin];
        if (length >= shortest || length >= distance[bin] || settled[bin]) {
            return;
        }
        if (distance[bin] == Double.POSITIVE_INFINITY) {
            touched[touchedCount++] = bin;
        }
        distance[bin] = length;
        via[bin] = i;
        viaCost[bin] = cost;
        if (room[bin] > 0) {
            shortest = length;
            lastRow = i;
            lastBin = bin;
        } else {
            heap.add(length, bin);
        }
    }

    /** Moves a row to a bin or to none, and returns the bin that it left. */
    private int move(int i, int bin) {
        int old = binOf[i];
        if (old != NONE) {
            room[old]++;
            if (firstInBin[old] == i) {
                firstInBin[old] = nextInBin[i];
            } else {
                int before = firstInBin[old];
                while (nextInBin[before] != i) {
                    before = nextInBin[before];
                }
                nextInBin[before] = nextInBin[i];
            }
        }
        binOf[i] = bin;
        if (bin != NONE) {
            room[bin]--;
            paid[i] = viaCost[bin];
            nextInBin[i] = firstInBin[bin];
            firstInBin[bin] = i;
        }
        return old;
    }

    int[] columns() {
        int[] columns = new int[binOf.length];
        Arrays.setAll(columns, i -> binOf[i] < choices.columns ? binOf[i] : binOf[i] - choices.columns);
        return columns;
    }

    /** The duality gap: what the rows would gain by choosing freely at these tolls, and the tolls of empty places. */
    double slack() {
        double slack = 0;
        for (int bin = 0; bin < choices.bins; bin++) {
            slack += room[bin] * toll[bin];
        }
        for (int i = 0; i < choices.rows; i++) {
            double own = binOf[i] == NONE ? choices.alone : paid[i];
            double ownToll = binOf[i] == NONE ? 0 : toll[binOf[i]];
            double gain = Math.max(0, own - choices.alone + ownToll);
            int first = i * choices.width;
            if (choices.unlisted[i] - Math.max(0, choices.saving) < own + ownToll) {
                Row row = choices.cursor.read(i);
                for (int k = 0; k < row.length(); k++) {
                    if (row.values()[k] < Double.POSITIVE_INFINITY) {
                        gain = Math.max(gain, gain(own - choices.sign * row.values()[k], ownToll, row.column(k)));
                    }
                }
            } else {
                for (int k = first; k < first + choices.listed[i]; k++) {
                    gain = Math.max(gain, gain(own - choices.cost[k], ownToll, choices.column[k]));
                }
            }
            slack += gain;
        }
        return slack;
    }

    private double gain(double cheaperBy, double ownToll, int column) {
        double first = cheaperBy + choices.saving + (ownToll - toll[column]);
        return choices.bins == choices.columns
                ? first
                : Math.max(first, cheaperBy + (ownToll - toll[choices.columns + column]));
    }
}
