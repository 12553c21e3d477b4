package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import java.util.stream.IntStream;

/**
 * The monotone plan on a line: a staircase from one corner to the other. Its cells' reduced costs are zero, and
 * convexity makes all the others at least zero.
 */
final class Staircase {
    private final PointGeometry line;
    private final Side rows;
    private final Side columns;
    private final Matrix.SparseBuilder plan;

    /** The rounding in the weights met since both sides last ran out together. A remainder below it is no mass. */
    private double dust;

    Staircase(PointGeometry line, Margins margins) {
        this.line = line;
        rows = new Side(line.sources(), margins.source());
        columns = new Side(line.targets(), margins.target());
        plan = Matrix.sparse(line.rows(), line.columns());
        rows.potential[rows.point()] = line.cost(rows.point(), columns.point());
        rows.price(0, rows.at, columns, columns.at);
        columns.price(0, columns.at, rows, 0);
        climb();
        rows.price(rows.at + 1, line.rows(), columns, columns.at);
        columns.price(columns.at + 1, line.columns(), rows, line.rows() - 1);
    }

    Plan plan() {
        return Plan.of(plan.build());
    }

    Potentials potentials() {
        return Potentials.of(rows.potential, columns.potential);
    }

    private void climb() {
        while (true) {
            double surplus = (rows.left - columns.left) + (rows.lost - columns.lost);
            boolean tie = Math.abs(surplus) <= dust;
            Side spent = surplus < 0 ? rows : columns;
            Side other = spent == rows ? columns : rows;
            plan.add(rows.point(), columns.point(), spent.left + spent.lost);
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
                    plan.add(rows.point(), columns.point(), rest.left);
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
        double most = columns.potential[columns.point()];
        double chosen = Math.max(least, Math.min(most, columns.potential[columns.order[column]]));
        double share = most > least ? (most - chosen) / (most - least) : 1;
        rows.blend(row + 1, rowsFirst, share);
        columns.blend(column + 1, thenColumns, share);
        columns.potential[columns.point()] = chosen;
        rows.price(rows.at, rows.at + 1, columns, columns.at);
    }

    /** One side's points from left to right, and the one with weight that the staircase has reached. */
    private final class Side {
        final int[] order;
        final double[] potential;
        private final double[] weights;
        private final int last;
        int at = -1;

        /** The present point's remaining mass, and what rounding has dropped from that figure. */
        double left;

        double lost;

        Side(PointCloud cloud, double[] weights) {
            this.weights = weights;
            order = Ranking.ascending(IntStream.range(0, cloud.size())
                    .mapToDouble(i -> cloud.coordinates().get(i, 0))
                    .toArray());
            potential = new double[order.length];
            int end = order.length - 1;
            while (weights[order[end]] == 0) {
                end--;
            }
            last = end;
            advance();
        }

        int point() {
            return order[at];
        }

        boolean hasNext() {
            return at < last;
        }

        private void advance() {
            do {
                left = weights[order[++at]];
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
            int facing = other.order[position];
            for (int k = from; k < to; k++) {
                double cost = this == rows ? line.cost(order[k], facing) : line.cost(facing, order[k]);
                potential[order[k]] = cost - other.potential[facing];
            }
        }

        /** The potentials from a position up to the present one. */
        double[] potentials(int from) {
            double[] copy = new double[at + 1 - from];
            for (int k = 0; k < copy.length; k++) {
                copy[k] = potential[order[from + k]];
            }
            return copy;
        }

        void blend(int from, double[] others, double share) {
            for (int k = 0; k < others.length; k++) {
                potential[order[from + k]] = share * others[k] + (1 - share) * potential[order[from + k]];
            }
        }
    }
}
