package io.monge.assign.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.assign.Assignment;

/**
 * What each row may choose, as costs to minimize. A choice is a bin: a column, or with both a capacity and a price for
 * staying alone, either a column's first place, which saves that price, or its other places. Each row's cheapest columns
 * are kept, in order, and the rest are read again only when a search needs them.
 */
final class Choices {
    final int rows;
    final int columns;
    final int bins;
    final int width;
    final int[] listed;
    final int[] column;
    final double[] cost;
    /** No column that a row does not list costs it less. */
    final double[] unlisted;

    final double sign;
    final double saving;
    /** The price of a row without a bin. If the user set none, it is more than any change of pairs can save. */
    final double alone;

    final Costs.Cursor cursor;
    private final int capacity;
    private final Kernels kernels;
    private final int[] passed;
    /** A cost that about a list's worth of the last rows' costs were below. */
    private double sieve = Double.POSITIVE_INFINITY;

    Choices(Assignment problem, Costs costs, SolverContext context) {
        rows = costs.rows();
        columns = costs.columns();
        capacity = problem.capacity();
        sign = problem.isMaximizing() ? -1 : 1;
        saving = problem.unmatchedCost().orElse(0);
        bins = saving != 0 && capacity > 1 ? 2 * columns : columns;
        width = (int) Math.min(
                costs.cells() / rows + 2,
                4 + 2L * Math.max(1, 27 - Integer.numberOfLeadingZeros(columns)) * (columns < 256 ? 2 : 3));
        context.reserve((12L * width + 64) * rows + 64L * bins, "the cheapest targets of each source");
        listed = new int[rows];
        column = new int[Math.multiplyExact(rows, width)];
        cost = new double[column.length];
        unlisted = new double[rows];
        kernels = context.kernels();
        passed = new int[columns];
        cursor = costs.cursor();
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            if (i % 16 == 0) {
                context.checkpoint();
            }
            largest = Math.max(largest, list(i));
        }
        alone = problem.unmatchedCost().orElse(largest == 0 ? 1 : 4 * largest * rows);
        if (!Double.isFinite(4 * (largest + Math.abs(saving)) * (rows + (double) columns))) {
            throw new InvalidInputException(
                    "the costs are too large to add up; scale them down, and bar a pair with infinity");
        }
    }

    /** Lists a row's cheapest columns, and returns the size of its largest finite cost. */
    private double list(int i) {
        Row row = cursor.read(i);
        double[] values = row.values();
        int length = row.length();
        double largest = 0;
        for (int k = 0; k < length; k++) {
            double size = Math.abs(values[k]);
            if (size > largest && size < Double.POSITIVE_INFINITY) {
                largest = size;
            }
            values[k] = size < Double.POSITIVE_INFINITY ? -sign * values[k] : Double.NEGATIVE_INFINITY;
        }
        double worst = length > width ? sieve : Double.POSITIVE_INFINITY;
        int candidates = sift(values, length, worst);
        if (candidates < width / 3 && worst < Double.POSITIVE_INFINITY) {
            worst = Double.POSITIVE_INFINITY;
            candidates = sift(values, length, worst);
        }
        int first = i * width;
        int count = 0;
        for (int c = 0; c < candidates; c++) {
            double value = -values[passed[c]];
            if (value < worst) {
                int at = first + (count < width ? count++ : width - 1);
                for (; at > first && cost[at - 1] > value; at--) {
                    cost[at] = cost[at - 1];
                    column[at] = column[at - 1];
                }
                cost[at] = value;
                column[at] = row.column(passed[c]);
                if (count == width) {
                    worst = cost[first + width - 1];
                }
            }
        }
        listed[i] = count;
        unlisted[i] = worst;
        sieve = worst;
        return largest;
    }

    /** Collects the cells that cost less than a limit, which is far cheaper than sorting every cell in. */
    private int sift(double[] negated, int length, double limit) {
        return kernels.selectAbove(negated, -limit, passed, length, length);
    }

    int room(int bin) {
        return bins == columns ? capacity : bin < columns ? 1 : capacity - 1;
    }
}
