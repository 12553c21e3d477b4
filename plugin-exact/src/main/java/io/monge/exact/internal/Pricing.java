package io.monge.exact.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One vectorized pass over a range of rows, which picks each row's cells of least reduced cost as candidates. */
final class Pricing {
    private static final int CANDIDATES_PER_ROW = 9;

    private final Instance instance;
    private final Kernels kernels;
    private final Units units;
    private final double[] rowPotential;
    private final double[] columnPotential;
    private final double perCell;
    private final double[] gains;
    private final double[] gathered;
    private final int[] heap;
    private final boolean[] listed;
    private int heapSize;

    private final Arcs candidates;

    /** The least reduced cost of a cell that was not a candidate before. */
    private double leastNew = Double.POSITIVE_INFINITY;

    /** For each row, the spread of reduced costs among the cells picked. */
    private final DoubleStream.Builder spreads = DoubleStream.builder();

    Pricing(Instance instance, double[] rowPotential, double[] columnPotential, Units units, Kernels kernels) {
        this.instance = instance;
        this.rowPotential = rowPotential;
        this.columnPotential = instance.withoutEmpty(columnPotential);
        this.units = units;
        this.kernels = kernels;
        int n = columnPotential.length;
        perCell = perCell(instance);
        candidates = new Arcs(0);
        gains = new double[n];
        gathered = new double[n];
        heap = new int[n];
        listed = new boolean[n];
    }

    /** Carries over the range's old candidates, all of them or only those in use, and adds the best of the rest. */
    Picked run(int from, int to, Arcs old, boolean keepAll, Runnable checkpoint) {
        int rows = rowPotential.length;
        int arc = firstArcOf(from, old);
        Costs.Cursor cursor = instance.costs().cursor();
        for (int i = from; i < to; i++) {
            checkpoint.run();
            if (instance.source()[i] == 0) {
                continue;
            }
            Row row = cursor.read(i);
            double[] costs = row.values();
            double[] potential = row.gather(columnPotential, gathered);
            int length = row.length();
            System.arraycopy(potential, 0, gains, 0, length);
            kernels.addScaled(-1, costs, gains, length);
            int firstOld = arc;
            for (; arc < old.count && old.tail[arc] == i; arc++) {
                if (keepAll || old.state[arc] != Arcs.EMPTY) {
                    candidates.add(old, arc);
                    gains[cellOf(row, old.head[arc] - rows)] = Double.NEGATIVE_INFINITY;
                }
                listed[old.head[arc] - rows] = true;
            }
            pick(i, row);
            for (int k = firstOld; k < arc; k++) {
                listed[old.head[k] - rows] = false;
            }
        }
        return new Picked(candidates, leastNew, spreads.build());
    }

    private int firstArcOf(int row, Arcs old) {
        int low = rowPotential.length + columnPotential.length;
        int high = old.count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (old.tail[middle] < row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static int cellOf(Row row, int column) {
        int low = row.isDense() ? column : 0;
        int high = row.isDense() ? column : row.length() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (row.column(middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void pick(int i, Row row) {
        int length = row.length();
        int wanted = Math.min(length, wanted(instance.source()[i], perCell));
        // Each row starts somewhere else, so that ties do not send every row to the same columns.
        int start = (int) ((((i * 0x9E3779B9L) & 0xFFFFFFFFL) * length) >>> 32);
        heapSize = 0;
        scan(i, row, start, length, wanted);
        scan(i, row, 0, start, wanted);
        double worst = Double.POSITIVE_INFINITY;
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < heapSize; k++) {
            int cell = heap[k];
            int j = row.column(cell);
            best = gains[cell] > best ? gains[cell] : best;
            worst = gains[cell] < worst ? gains[cell] : worst;
            if (!listed[j] && -gains[cell] - rowPotential[i] < leastNew) {
                leastNew = -gains[cell] - rowPotential[i];
            }
            candidates.add(i, rowPotential.length + j, row.values()[cell], units.of(instance.room(i, j)), Arcs.EMPTY);
        }
        if (heapSize > 0) {
            spreads.add(best - worst);
        }
    }

    /** More for a row that must spread its mass over many cells. */
    private static int wanted(double supply, double perCell) {
        return (int) Math.min(Integer.MAX_VALUE, CANDIDATES_PER_ROW + 2 * (supply / perCell));
    }

    /** The mass that a cell in use usually carries. */
    private static double perCell(Instance instance) {
        double meanDemand = Arrays.stream(instance.target())
                .filter(weight -> weight > 0)
                .average()
                .orElseThrow();
        EntryBounds bounds = instance.bounds();
        return bounds != null && bounds.isUniform() ? Math.min(meanDemand, bounds.upper(0, 0)) : meanDemand;
    }

    /** About how many candidates a late round has: those that it picks, and those in use. */
    static long usualCandidates(Instance instance) {
        double perCell = perCell(instance);
        double count = Arrays.stream(instance.source())
                .filter(supply -> supply > 0)
                .map(supply -> Math.min(instance.target().length, wanted(supply, perCell) + supply / perCell + 1))
                .sum();
        return Math.min(instance.costs().cells(), (long) count);
    }

    private void scan(int i, Row row, int from, int to, int wanted) {
        for (int cell = from; cell < to; cell++) {
            if (heapSize == wanted || gains[cell] == Double.NEGATIVE_INFINITY) {
                cell = kernels.nextAbove(
                        gains, heapSize < wanted ? Double.NEGATIVE_INFINITY : gains[heap[0]], cell, to);
            }
            if (cell == to || (instance.bounds() != null && units.of(instance.room(i, row.column(cell))) == 0)) {
                continue;
            }
            offer(cell, wanted);
        }
    }

    /** Keeps the cells of largest gain in a heap whose top is the least of them. */
    private void offer(int cell, int wanted) {
        double gain = gains[cell];
        int at = 0;
        if (heapSize < wanted) {
            for (at = heapSize++; at > 0 && gains[heap[(at - 1) / 2]] > gain; at = (at - 1) / 2) {
                heap[at] = heap[(at - 1) / 2];
            }
        } else {
            for (int child = 1; child < heapSize; child = 2 * at + 1) {
                child += child + 1 < heapSize && gains[heap[child + 1]] < gains[heap[child]] ? 1 : 0;
                if (gains[heap[child]] >= gain) {
                    break;
                }
                heap[at] = heap[child];
                at = child;
            }
        }
        heap[at] = cell;
    }

    /** What a pass found, without the buffers that it worked in. */
    record Picked(Arcs candidates, double leastNew, DoubleStream spreads) {}
}
