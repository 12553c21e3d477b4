package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import java.util.Arrays;

/**
 * The monotone plan on a line: a staircase from one corner to the other. Its cells' reduced costs are zero, and
 * convexity makes all the others at least zero.
 */
final class Staircase {
    private static final int SORTING_WORK = 40;

    private final Metric metric;
    private final Side rows;
    private final Side columns;

    // The plan's entries so far.
    private final int[] entryRows;
    private final int[] entryColumns;
    private final double[] masses;
    private int entries;

    /** The rounding in the weights met since both sides last ran out together. A remainder below it is no mass. */
    private double dust;

    Staircase(PointGeometry line, Margins margins, Workers workers) {
        metric = line.metric();
        Side[] sides = new Side[2];
        workers.forEach(2, (long) SORTING_WORK * line.rows(), (from, to) -> {
            for (int k = from; k < to; k++) {
                sides[k] = k == 0
                        ? new Side(line.sources(), margins.source())
                        : new Side(line.targets(), margins.target());
            }
        });
        rows = sides[0];
        columns = sides[1];
        entryRows = new int[line.rows() + line.columns()];
        entryColumns = new int[entryRows.length];
        masses = new double[entryRows.length];
        rows.advance();
        columns.advance();
        rows.potential[rows.at] = cost(rows.at, columns.at);
        rows.price(0, rows.at, columns, columns.at);
        columns.price(0, columns.at, rows, 0);
        climb();
        rows.price(rows.at + 1, line.rows(), columns, columns.at);
        columns.price(columns.at + 1, line.columns(), rows, line.rows() - 1);
    }

    Plan plan() {
        return new PackedPlan(rows.order.length, columns.order.length, entryRows, entryColumns, masses, entries);
    }

    Potentials potentials() {
        return Potentials.of(rows.potentialByPoint(), columns.potentialByPoint());
    }

    private double cost(int rowPosition, int columnPosition) {
        return metric.cost(new double[] {rows.places[rowPosition]}, new double[] {columns.places[columnPosition]});
    }

    /** Puts mass in the cell that the staircase has reached. */
    private void add(double mass) {
        entryRows[entries] = rows.order[rows.at];
        entryColumns[entries] = columns.order[columns.at];
        masses[entries++] = mass;
    }

    private void climb() {
        while (true) {
            double surplus = (rows.left - columns.left) + (rows.lost - columns.lost);
            boolean tie = Math.abs(surplus) <= dust;
            Side spent = surplus < 0 ? rows : columns;
            Side other = spent == rows ? columns : rows;
            add(spent.left + spent.lost);
            if (tie && rows.hasNext() && columns.hasNext()) {
                startBlock();
            } else if (!tie && spent.hasNext()) {
                other.take(spent);
                spent.step(other);
            } else {
                // One side is used up. What is left of the other is within the totals' rounding, but may be whole
                // points.
                Side rest = rows.hasNext() ? rows : columns;
                while (rest.hasNext()) {
                    rest.step(rest == rows ? columns : rows);
                    add(rest.left);
                }
                return;
            }
        }
    }

    /**
     * Where both sides run out together, the staircase may turn either way through an empty cell, and any blend of the
     * two is feasible too. That cell may cost far more than the whole plan, so this takes the blend that changes the
     * column potential least.
     */
    private void startBlock() {
        int row = rows.at;
        int column = columns.at;
        dust = 0;
        rows.step(columns);
        columns.step(rows);
        double[] rowsFirst = rows.potentials(row + 1);
        double[] thenColumns = columns.potentials(column + 1);
        columns.price(column + 1, columns.at + 1, rows, row);
        rows.price(row + 1, rows.at + 1, columns, columns.at);
        double least = thenColumns[thenColumns.length - 1];
        double most = columns.potential[columns.at];
        double chosen = Math.max(least, Math.min(most, columns.potential[column]));
        double share = most > least ? (most - chosen) / (most - least) : 1;
        rows.blend(row + 1, rowsFirst, share);
        columns.blend(column + 1, thenColumns, share);
        columns.potential[columns.at] = chosen;
        rows.price(rows.at, rows.at + 1, columns, columns.at);
    }

    /** One side's points from left to right, and the one with weight that the staircase has reached. */
    private final class Side {
        final int[] order;

        // These go by position on the line.
        final double[] places;
        final double[] potential;
        private final double[] weights;
        private final int last;
        int at = -1;

        /** The present point's remaining mass, and what rounding has dropped from that figure. */
        double left;

        double lost;

        Side(PointCloud cloud, double[] weights) {
            double[] byPoint = new double[cloud.size()];
            for (int i = 0; i < byPoint.length; i++) {
                byPoint[i] = cloud.coordinates().get(i, 0);
            }
            order = Ranking.ascending(byPoint);
            places = new double[order.length];
            this.weights = new double[order.length];
            for (int k = 0; k < order.length; k++) {
                places[k] = byPoint[order[k]];
                this.weights[k] = weights[order[k]];
            }
            potential = new double[order.length];
            int end = order.length - 1;
            while (this.weights[end] == 0) {
                end--;
            }
            last = end;
        }

        double[] potentialByPoint() {
            double[] byPoint = new double[order.length];
            for (int k = 0; k < order.length; k++) {
                byPoint[order[k]] = potential[k];
            }
            return byPoint;
        }

        boolean hasNext() {
            return at < last;
        }

        void advance() {
            do {
                left = weights[++at];
            } while (left == 0);
            lost = 0;
            dust += 4 * Math.ulp(left);
        }

        /** Goes on to the next point with weight, while the other side stays. */
        void step(Side other) {
            int from = at + 1;
            advance();
            price(from, at + 1, other, other.at);
        }

        /** Subtracts the other side's remainder, which is the smaller. */
        void take(Side other) {
            double next = left - other.left;
            lost += ((left - next) - other.left) - other.lost;
            left = next;
        }

        /** Gives a range of positions the potentials that make their cells with one point of the other side tight. */
        void price(int from, int to, Side other, int position) {
            for (int k = from; k < to; k++) {
                potential[k] = (this == rows ? cost(k, position) : cost(position, k)) - other.potential[position];
            }
        }

        /** The potentials from a position up to the present one. */
        double[] potentials(int from) {
            return Arrays.copyOfRange(potential, from, at + 1);
        }

        void blend(int from, double[] others, double share) {
            for (int k = 0; k < others.length; k++) {
                potential[from + k] = share * others[k] + (1 - share) * potential[from + k];
            }
        }
    }
}
