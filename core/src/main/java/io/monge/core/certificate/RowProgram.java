package io.monge.core.certificate;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Row;
import org.jspecify.annotations.Nullable;

/** The least linear cost of one row of a plan, given its sum and its bounds: a continuous knapsack. One a thread. */
final class RowProgram {
    private final Kernels kernels;
    private final @Nullable EntryBounds bounds;
    private final double[] room;

    RowProgram(Kernels kernels, @Nullable EntryBounds bounds, int columns) {
        this.kernels = kernels;
        this.bounds = bounds;
        room = new double[bounds == null ? 0 : columns];
    }

    /** The largest {@code <gains, p>} over the rows p that sum to the mass. It overwrites the gains. */
    double largest(int i, Row row, double[] gains, double mass) {
        if (mass == 0) {
            return 0;
        } else if (bounds == null) {
            return mass * kernels.max(gains, row.length());
        }
        double total = 0;
        double left = mass;
        int count = 0;
        for (int k = 0; k < row.length(); k++) {
            double floor = Math.max(0, bounds.lower(i, row.column(k)));
            double spare = Math.min(mass, bounds.upper(i, row.column(k))) - floor;
            total += floor > 0 ? floor * gains[k] : 0;
            left -= floor;
            if (spare > 0 && gains[k] > Double.NEGATIVE_INFINITY) {
                gains[count] = gains[k];
                room[count++] = spare;
            }
        }
        return total + fill(gains, count, left, 1e-14 * mass);
    }

    /** Fills the best cells first, finding the break-even gain as quickselect finds a median. */
    private double fill(double[] gains, int count, double mass, double rounding) {
        double total = 0;
        double left = mass;
        int from = 0;
        int to = count;
        while (from < to && left > rounding) {
            double pivot = gains[(from + to) >>> 1];
            int better = from;
            int worse = to;
            double betterRoom = 0;
            double betterGain = 0;
            double equalRoom = 0;
            for (int k = from; k < worse; ) {
                if (gains[k] > pivot) {
                    betterRoom += room[k];
                    betterGain += room[k] * gains[k];
                    swap(gains, k++, better++);
                } else if (gains[k] < pivot) {
                    swap(gains, k, --worse);
                } else {
                    equalRoom += room[k++];
                }
            }
            if (betterRoom > left) {
                to = better;
            } else {
                double atPivot = left - betterRoom > rounding ? Math.min(equalRoom, left - betterRoom) : 0;
                total += betterGain + atPivot * pivot;
                left -= betterRoom + atPivot;
                from = worse;
            }
        }
        return total;
    }

    private void swap(double[] gains, int a, int b) {
        double gain = gains[a];
        gains[a] = gains[b];
        gains[b] = gain;
        double spare = room[a];
        room[a] = room[b];
        room[b] = spare;
    }
}
