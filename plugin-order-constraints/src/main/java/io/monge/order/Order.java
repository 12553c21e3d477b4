package io.monge.order;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Kernels;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The constraint that some cells are the plan's largest, in a given order. It is its own set, once it has a shape.
 *
 * <p>The constraint and its Euclidean projection are those of Lim, Wynter and Lim, "Order Constraints in Optimal
 * Transport" (ICML 2022, arXiv:2110.07275), who list the cells from the lowest up.
 */
public final class Order implements EuclideanSet, BregmanSet, ExplicitSet {
    private final List<Cell> cells;
    private final int rows;
    private final int columns;

    private Order(List<Cell> cells, int rows, int columns) {
        this.cells = cells;
        this.rows = rows;
        this.columns = columns;
    }

    /** The cells, largest first, are each at least the next, and the last is at least every other entry. */
    public static Constraint largest(Cell... cells) {
        return largest(List.of(cells));
    }

    /** The cells, largest first, are each at least the next, and the last is at least every other entry. */
    public static Constraint largest(List<Cell> cells) {
        List<Cell> copy = List.copyOf(cells);
        Set<Cell> seen = new HashSet<>();
        if (copy.isEmpty()) {
            throw new InvalidInputException("an order needs at least one cell; name one, or drop the constraint");
        }
        copy.stream().filter(cell -> !seen.add(cell)).findFirst().ifPresent(cell -> {
            throw new InvalidInputException("the cell " + cell + " is repeated; name each cell once");
        });
        return geometry -> {
            for (Cell cell : copy) {
                if (cell.row() < 0
                        || cell.row() >= geometry.rows()
                        || cell.column() < 0
                        || cell.column() >= geometry.columns()) {
                    throw new InvalidInputException("the cell " + cell + " is out of range for a " + geometry.rows()
                            + " by " + geometry.columns() + " plan; indices start at 0");
                }
            }
            return new Order(copy, geometry.rows(), geometry.columns());
        };
    }

    /** The cells, largest first. */
    public List<Cell> cells() {
        return cells;
    }

    @Override
    public String name() {
        return "order " + cells.stream().map(Cell::toString).collect(Collectors.joining("/"));
    }

    @Override
    public double violation(Plan plan) {
        double least = Double.POSITIVE_INFINITY;
        double[] worst = {0};
        for (Cell cell : cells) {
            double entry = plan.get(cell.row(), cell.column());
            worst[0] = Math.max(worst[0], entry - least);
            least = Math.min(least, entry);
        }
        double level = least;
        plan.forEachEntry((i, j, mass) -> {
            if (mass - level > worst[0] && !cells.contains(new Cell(i, j))) {
                worst[0] = mass - level;
            }
        });
        return worst[0];
    }

    @Override
    public void writeTo(Formulas formulas) {
        for (int l = 1; l < cells.size(); l++) {
            atLeast(cells.get(l - 1), cells.get(l), formulas);
        }
        Set<Cell> listed = Set.copyOf(cells);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (!listed.contains(new Cell(i, j))) {
                    atLeast(cells.get(cells.size() - 1), new Cell(i, j), formulas);
                }
            }
        }
    }

    private static void atLeast(Cell larger, Cell smaller, Formulas formulas) {
        formulas.linear(
                new int[] {larger.row(), smaller.row()},
                new int[] {larger.column(), smaller.column()},
                new double[] {1, -1},
                0,
                Double.POSITIVE_INFINITY);
    }

    /**
     * Pools adjacent violators up the chain, where the lowest pool also takes in what is above it: ePAVA, Algorithm 2 of
     * Lim, Wynter and Lim. It reads the plan a few times, and sorts nothing.
     */
    @Override
    public void project(double[] plan) {
        int k = cells.size();
        int[] chain = IntStream.range(0, k)
                .map(l -> cells.get(k - 1 - l).row() * columns
                        + cells.get(k - 1 - l).column())
                .toArray();
        double[] own = Arrays.stream(chain).mapToDouble(at -> plan[at]).toArray();
        Arrays.stream(chain).forEach(at -> plan[at] = Double.NEGATIVE_INFINITY);
        // No pool's level is below the least cell of the chain, so only the entries above that can be drawn in.
        double floor = Arrays.stream(own).min().orElseThrow();
        double[] rivals = Arrays.stream(plan).filter(value -> value > floor).toArray();
        double[] sums = new double[k];
        int[] sizes = new int[k];
        double[] levels = new double[k];
        int pools = 0;
        for (double value : own) {
            sums[pools] = value;
            sizes[pools] = 1;
            levels[pools] = pools == 0 ? lowestLevel(value, 1, rivals) : value;
            for (; pools > 0 && levels[pools] < levels[pools - 1]; pools--) {
                sums[pools - 1] += sums[pools];
                sizes[pools - 1] += sizes[pools];
                levels[pools - 1] =
                        pools == 1 ? lowestLevel(sums[0], sizes[0], rivals) : sums[pools - 1] / sizes[pools - 1];
            }
            pools++;
        }
        for (int at = 0; at < plan.length; at++) {
            plan[at] = Math.min(plan[at], levels[0]);
        }
        for (int pool = 0, l = 0; pool < pools; pool++) {
            for (int member = 0; member < sizes[pool]; member++) {
                plan[chain[l++]] = levels[pool];
            }
        }
    }

    /** The mean of a pool and all the rivals above that mean. Each pass drops those below it, so no sort is needed. */
    private static double lowestLevel(double sum, int size, double[] rivals) {
        double level = sum / size;
        for (int before = -1; ; ) {
            double total = sum;
            int count = 0;
            for (double rival : rivals) {
                if (rival > level) {
                    total += rival;
                    count++;
                }
            }
            if (count == before) {
                return level;
            }
            before = count;
            level = Math.max(level, total / (size + count));
        }
    }

    /** A pool's entries are equal, and so are their levels, so the same pooling serves every regularizer. */
    @Override
    public void project(Regularizer regularizer, Kernels kernels, double[] levels) {
        project(levels);
    }
}
