package io.monge.order.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.order.Alternatives;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The children of one solved node that have yet to be visited, least saturated neighbourhood first. */
final class Branch {
    /** Saturations are quotients of sums, so one that meets a threshold on paper may miss it by rounding. */
    private static final double ROUNDING = 1e-9;

    final Alternatives.Alternative parent;

    /** When it was made, which settles ties. */
    final int age;

    private final int columns;
    private final int[] cells;
    private final double[] priorities;
    private int position;

    /** Equations 17 and 18, on the node's own plan. */
    Branch(Explanation search, Alternatives.Alternative parent, int age) {
        this.parent = parent;
        this.age = age;
        double[] source = search.transport().margins().source();
        double[] target = search.transport().margins().target();
        columns = target.length;
        Plan plan = parent.result().plan();
        TopTwo inRow = new TopTwo(source.length);
        TopTwo inColumn = new TopTwo(columns);
        plan.forEachEntry((i, j, mass) -> {
            inRow.add(i, j, saturation(mass, source[i], target[j]));
            inColumn.add(j, i, saturation(mass, source[i], target[j]));
        });
        IntToDoubleFunction neighbours =
                at -> Math.min(inRow.without(at / columns, at % columns), inColumn.without(at % columns, at / columns));
        int[] uncertain = IntStream.range(0, source.length * columns)
                .filter(at -> {
                    Cell cell = new Cell(at / columns, at % columns);
                    double most = Math.min(source[cell.row()], target[cell.column()]);
                    return most > 0
                            && neighbours.applyAsDouble(at) <= search.neighbourThreshold() + ROUNDING
                            && saturation(plan.get(cell.row(), cell.column()), most, most)
                                    <= search.cellThreshold() + ROUNDING
                            && parent.cells().stream()
                                    .noneMatch(taken -> taken.row() == cell.row() || taken.column() == cell.column())
                            && search.filter().test(cell);
                })
                .toArray();
        double[] keys = Arrays.stream(uncertain)
                .mapToDouble(at -> Math.rint(neighbours.applyAsDouble(at) / ROUNDING))
                .toArray();
        int[] order = Ranking.ascending(keys);
        cells = Arrays.stream(order).map(k -> uncertain[k]).toArray();
        priorities = Arrays.stream(order).mapToDouble(k -> keys[k]).toArray();
    }

    /**
     * The root's other children, by what their reduced costs say that making them the largest would cost at least. An exact
     * plan saturates nearly all of its cells, so the thresholds can leave none.
     */
    Branch(Explanation search, Alternatives.Alternative root, Set<List<Cell>> tried, int most) {
        parent = root;
        age = 0;
        Geometry costs = search.transport().geometry();
        columns = costs.columns();
        double[] f = root.result().potentials().row();
        double[] g = root.result().potentials().column();
        double[] source = search.transport().margins().source();
        double[] target = search.transport().margins().target();
        double[][] entries = root.result().plan().toArray();
        double largest =
                Arrays.stream(entries).flatMapToDouble(Arrays::stream).max().orElseThrow();
        int[] open = IntStream.range(0, costs.rows() * columns)
                .filter(at -> {
                    Cell cell = new Cell(at / columns, at % columns);
                    return Math.min(source[cell.row()], target[cell.column()]) > 0
                            && entries[cell.row()][cell.column()] < largest * (1 - ROUNDING)
                            && Double.isFinite(costs.cost(cell.row(), cell.column()))
                            && !tried.contains(List.of(cell))
                            && search.filter().test(cell);
                })
                .toArray();
        double[] keys = Arrays.stream(open)
                .mapToDouble(at -> costs.cost(at / columns, at % columns) - f[at / columns] - g[at % columns])
                .toArray();
        cells = Arrays.stream(Ranking.ascending(keys))
                .limit(most)
                .map(k -> open[k])
                .toArray();
        priorities = new double[cells.length];
    }

    /** At most 1, although a plan that only meets its margins to a tolerance may hold a little more. */
    private static double saturation(double mass, double sourceWeight, double targetWeight) {
        return Math.min(1, mass / Math.min(sourceWeight, targetWeight));
    }

    int remaining() {
        return cells.length - position;
    }

    double priority() {
        return priorities[position];
    }

    /** The next child's cells. */
    List<Cell> next() {
        int at = cells[position++];
        return Stream.concat(parent.cells().stream(), Stream.of(new Cell(at / columns, at % columns)))
                .toList();
    }

    /** The two largest values of each line, which give the largest without any one cell. */
    private static final class TopTwo {
        private final double[] first;
        private final double[] second;
        private final int[] where;

        TopTwo(int lines) {
            first = new double[lines];
            second = new double[lines];
            where = new int[lines];
        }

        void add(int line, int position, double value) {
            second[line] = Math.max(second[line], Math.min(first[line], value));
            if (value > first[line]) {
                first[line] = value;
                where[line] = position;
            }
        }

        double without(int line, int position) {
            return where[line] == position ? second[line] : first[line];
        }
    }
}
