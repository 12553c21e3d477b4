package io.monge.order;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.transport.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A lower bound on the cost under an order constraint, in the time of a sort. With the lowest constrained cell at x,
 * each row on its own must pack its mass into cells of capacity x, and so must each column; the bound is the larger of
 * the two least totals over x.
 *
 * <p>The paper's Proposition 6 sets every constrained cell to x and lets x range up to the least weight of all, which
 * is no bound for several cells or unequal weights. Here the higher cells are only at least x, and x ranges up to the
 * least weight among the constrained cells' own lines.
 *
 * <p>The paper is Lim, Wynter and Lim, "Order Constraints in Optimal Transport" (ICML 2022, arXiv:2110.07275).
 */
public final class PackingBound {
    private static final int SEARCH_STEPS = 70;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Geometry geometry;
    private final List<Line> rows;
    private final List<Line> columns;

    private PackingBound(Geometry geometry, List<Line> rows, List<Line> columns) {
        this.geometry = geometry;
        this.rows = rows;
        this.columns = columns;
    }

    /** Prepares bounds for a problem's costs and margins; its constraints and regularizer play no part. */
    public static PackingBound of(Transport problem) {
        Geometry geometry = problem.geometry();
        double[][] costs = Matrix.generate(geometry.rows(), geometry.columns(), geometry::cost)
                .toArray();
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        return new PackingBound(
                geometry,
                IntStream.range(0, source.length)
                        .mapToObj(i -> new Line(source[i], costs[i]))
                        .toList(),
                IntStream.range(0, target.length)
                        .mapToObj(j -> new Line(
                                target[j],
                                Arrays.stream(costs).mapToDouble(row -> row[j]).toArray()))
                        .toList());
    }

    /** The bound for cells given largest first; infinity if it shows that no plan has that order. */
    public double lowerBound(List<Cell> cells) {
        Order.largest(cells).on(geometry);
        if (cells.stream().anyMatch(cell -> Double.isInfinite(geometry.cost(cell.row(), cell.column())))) {
            return Double.POSITIVE_INFINITY;
        }
        List<Line> byRow = constrained(rows, cells, Cell::row);
        List<Line> byColumn = constrained(columns, cells, Cell::column);
        double low = Stream.concat(byRow.stream(), byColumn.stream())
                .mapToDouble(Line::leastLevel)
                .max()
                .orElseThrow();
        double high = Stream.concat(byRow.stream(), byColumn.stream())
                .mapToDouble(Line::highestLevel)
                .min()
                .orElseThrow();
        if (low > high * (1 + 1e-9)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(least(byRow, Math.min(low, high), high), least(byColumn, Math.min(low, high), high));
    }

    private List<Line> constrained(List<Line> lines, List<Cell> cells, java.util.function.ToIntFunction<Cell> lineOf) {
        List<Line> all = new ArrayList<>(lines);
        for (int l = 0; l < cells.size(); l++) {
            Cell cell = cells.get(l);
            int line = lineOf.applyAsInt(cell);
            all.set(line, all.get(line).with(geometry.cost(cell.row(), cell.column()), l < cells.size() - 1));
        }
        return all;
    }

    /** Golden-section search, which suits a total that is convex in x. */
    private static double least(List<Line> lines, double low, double high) {
        DoubleUnaryOperator total = x -> {
            double sum = 0;
            for (Line line : lines) {
                sum += line.pack(x);
            }
            return sum;
        };
        double from = low;
        double to = high;
        double left = total.applyAsDouble(to - GOLDEN * (to - from));
        double right = total.applyAsDouble(from + GOLDEN * (to - from));
        for (int step = 0; step < SEARCH_STEPS; step++) {
            if (left <= right) {
                to = from + GOLDEN * (to - from);
                right = left;
                left = total.applyAsDouble(to - GOLDEN * (to - from));
            } else {
                from = to - GOLDEN * (to - from);
                left = right;
                right = total.applyAsDouble(from + GOLDEN * (to - from));
            }
        }
        return Math.min(Math.min(left, right), Math.min(total.applyAsDouble(from), total.applyAsDouble(to)));
    }

    /** One row or column: its free cells by cost, and its constrained ones. */
    private static final class Line {
        private final double weight;
        private final double[] free;
        private final double[] prefixes;
        private int pinned;
        private double pinnedCost;

        /** The cheapest cell that may rise above x, and how many free cells are cheaper. */
        private double overflow = Double.POSITIVE_INFINITY;

        private int usable;

        Line(double weight, double[] costs) {
            this.weight = weight;
            free = Arrays.stream(costs).filter(Double::isFinite).sorted().toArray();
            usable = free.length;
            prefixes = new double[free.length + 1];
            for (int k = 0; k < free.length; k++) {
                prefixes[k + 1] = prefixes[k] + free[k];
            }
        }

        Line with(double cost, boolean mayRise) {
            double[] rest = free.clone();
            rest[Arrays.binarySearch(rest, cost)] = Double.POSITIVE_INFINITY;
            Line line = new Line(weight, rest);
            line.pinned = pinned + 1;
            line.pinnedCost = pinnedCost + cost;
            line.overflow = mayRise ? Math.min(overflow, cost) : overflow;
            line.usable = (int) Arrays.stream(line.free)
                    .filter(other -> other < line.overflow)
                    .count();
            return line;
        }

        double leastLevel() {
            return Double.isFinite(overflow) || weight == 0 ? 0 : weight / (pinned + free.length);
        }

        double highestLevel() {
            return pinned == 0 ? Double.POSITIVE_INFINITY : weight / pinned;
        }

        double pack(double x) {
            double rest = Math.max(0, weight - pinned * x);
            int full = (int) Math.min(usable, rest / x * (1 + 1e-14));
            double left = rest - full * x;
            double next = full < usable ? free[full] : overflow;
            return x * (pinnedCost + prefixes[full])
                    + (left > 1e-13 * weight && Double.isFinite(next) ? left * next : 0);
        }
    }
}
