package io.monge.core.feasibility;

import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether barred pairs and bounds on entries leave room for the margins. It runs a maximum flow on a sample of
 * the allowed cells and adds cells that cross the minimum cut until none is left, so it seldom holds them all.
 */
public final class Feasibility {
    /** A shortfall below this fraction of the mass is the weights' own rounding. */
    private static final double ROUNDING = 1e-13;

    private final SolverContext context;
    private final Costs costs;
    private final Geometry geometry;
    private final @Nullable EntryBounds bounds;
    private final int rows;
    private final int columns;
    private final double mass;
    private final double unit;

    /** The rows' weights and then the columns'. */
    private final double[] weights;

    private final double[] floors;

    private Feasibility(Geometry geometry, Margins margins, @Nullable EntryBounds bounds, SolverContext context) {
        this.context = context;
        this.geometry = geometry;
        this.bounds = bounds;
        costs = context.costs(geometry);
        rows = geometry.rows();
        columns = geometry.columns();
        mass = margins.sourceTotal();
        unit = mass / 0x1p60;
        weights = DoubleStream.concat(Arrays.stream(margins.source()), Arrays.stream(margins.target()))
                .toArray();
        floors = new double[weights.length];
    }

    /** See {@link SolverContext#findObstacle}. */
    public static Optional<Obstacle> findObstacle(
            Geometry geometry, Margins margins, List<? extends ConvexSet> sets, SolverContext context) {
        for (ConvexSet set : sets) {
            Optional<Obstacle> own = set.obstacle(margins.source(), margins.target());
            if (own.isPresent()) {
                return own;
            }
        }
        EntryBounds bounds = EntryBounds.among(sets).orElse(null);
        if (!geometry.hasBarredPairs() && (bounds == null || admitsProductPlan(bounds, margins))) {
            return Optional.empty();
        }
        context.costs(geometry); // It settles how many threads there is room for.
        // For each line: the flow's nodes, and a sum in each range of rows.
        long bytes = (64 + 32L * context.workers().threads()) * ((long) geometry.rows() + geometry.columns());
        context.reserve(bytes, "the feasibility test");
        try {
            Feasibility test = new Feasibility(geometry, margins, bounds, context);
            return test.checkFloors().or(test::checkSingleLines).or(test::checkFlow);
        } finally {
            context.release(bytes);
        }
    }

    private static boolean admitsProductPlan(EntryBounds bounds, Margins margins) {
        if (!bounds.isUniform()) {
            return false;
        }
        var a = Arrays.stream(margins.source()).summaryStatistics();
        var b = Arrays.stream(margins.target()).summaryStatistics();
        return a.getMax() * (b.getMax() / b.getSum()) <= bounds.upper(0, 0)
                && a.getMin() * (b.getMin() / b.getSum()) >= bounds.lower(0, 0);
    }

    private Optional<Obstacle> checkFloors() {
        if (bounds == null || !bounds.hasFloor()) {
            return Optional.empty();
        }
        for (int i = 0; i < rows; i++) {
            context.checkpoint();
            for (int j = 0; j < columns; j++) {
                double floor = Math.max(0, bounds.lower(i, j));
                boolean barred = floor > 0 && geometry.hasBarredPairs() && Double.isInfinite(geometry.cost(i, j));
                if (barred || floor > bounds.upper(i, j)) {
                    return Optional.of(new Obstacle(
                            "the cell at row " + i + ", column " + j + " must carry at least "
                                    + Messages.number(floor) + " but may carry at most "
                                    + Messages.number(barred ? 0 : bounds.upper(i, j)) + cause(),
                            List.of(i),
                            List.of(j)));
                }
                floors[i] += floor;
                floors[rows + j] += floor;
            }
        }
        return IntStream.range(0, weights.length)
                .filter(node -> floors[node] - weights[node] > ROUNDING * weights[node])
                .mapToObj(node -> obstacle(new int[] {node}, "but the lower bounds there add up to ", floors[node]))
                .findFirst();
    }

    private Optional<Obstacle> checkSingleLines() {
        double[] capacity = context.workers().sum(rows, 4L * columns, (from, to) -> {
            double[] sums = new double[weights.length];
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                Row row = cursor.read(i);
                for (int k = 0; k < row.length(); k++) {
                    double room = room(i, row, k);
                    sums[i] += room;
                    sums[rows + row.column(k)] += room;
                }
            }
            return sums;
        });
        // A plain sum of many capacities is less exact than the flow, which decides the close cases.
        IntPredicate lacking = node -> weights[node] - floors[node] - capacity[node] > 1e-9 * mass;
        int[] nodes = IntStream.range(0, rows).filter(lacking).toArray();
        if (nodes.length == 0) {
            nodes = IntStream.range(rows, weights.length).filter(lacking).toArray();
        }
        double most = Arrays.stream(nodes)
                .mapToDouble(node -> floors[node] + capacity[node])
                .sum();
        return nodes.length == 0 ? Optional.empty() : Optional.of(cannotCarry(nodes, most));
    }

    private Optional<Obstacle> checkFlow() {
        long[] wanted = new long[weights.length];
        Arrays.setAll(wanted, node -> Math.round(Math.max(0, weights[node] - floors[node]) / unit));
        BipartiteFlow flow = new BipartiteFlow(rows, wanted, context);
        try {
            return findShortfall(flow);
        } finally {
            context.release(flow.reserved());
        }
    }

    private Optional<Obstacle> findShortfall(BipartiteFlow flow) {
        long left = Long.MAX_VALUE;
        for (int perRow = 8 + 2 * columns / rows;
                addCrossingEdges(flow, perRow);
                perRow = Math.min(columns, 2 * perRow)) {

            left = flow.maximize(context::checkpoint);
            if (left * unit <= ROUNDING * mass) {
                return Optional.empty();
            }
        }
        double shortfall = Math.min(left, flow.maximize(context::checkpoint)) * unit;
        if (shortfall <= ROUNDING * mass) {
            return Optional.empty();
        }
        int[] stuck = IntStream.range(0, rows).filter(flow::isReached).toArray();
        int[] starved = IntStream.range(rows, weights.length)
                .filter(node -> !flow.isReached(node) && weights[node] > 0)
                .toArray();
        int[] nodes = starved.length < stuck.length ? starved : stuck;
        return Optional.of(cannotCarry(nodes, total(nodes) - shortfall));
    }

    /** Gives each reached row an even sample of its new cells in unreached columns; false if there are none. */
    private boolean addCrossingEdges(BipartiteFlow flow, int perRow) {
        Costs.Cursor cursor = costs.cursor();
        SplittableRandom random = new SplittableRandom(perRow);
        int[] linkedTo = new int[columns];
        Arrays.fill(linkedTo, -1);
        int[] cells = new int[columns];
        boolean added = false;
        for (int i : IntStream.range(0, rows).filter(flow::isReached).toArray()) {
            context.checkpoint();
            flow.forEachColumnOf(i, j -> linkedTo[j] = i);
            Row row = cursor.read(i);
            int count = 0;
            for (int k = 0; k < row.length(); k++) {
                if (!flow.isReached(rows + row.column(k)) && linkedTo[row.column(k)] != i && room(i, row, k) > 0) {
                    cells[count++] = k;
                }
            }
            for (int taken = 0; taken < Math.min(count, perRow); taken++) {
                int pick = taken + random.nextInt(count - taken);
                flow.addEdge(i, row.column(cells[pick]), (long) Math.ceil(room(i, row, cells[pick]) / unit));
                cells[pick] = cells[taken];
                added = true;
            }
        }
        return added;
    }

    /** What a cell can carry beyond its lower bound. */
    private double room(int i, Row row, int cell) {
        int j = row.column(cell);
        if (row.values()[cell] == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double most = Math.min(weights[i], weights[rows + j]);
        return bounds == null
                ? most
                : Math.max(0, Math.min(most, bounds.upper(i, j)) - Math.max(0, bounds.lower(i, j)));
    }

    private Obstacle cannotCarry(int[] nodes, double most) {
        return obstacle(nodes, "but at most this much can be carried: ", Math.max(0, most));
    }

    private Obstacle obstacle(int[] nodes, String but, double amount) {
        boolean areRows = nodes[0] < rows;
        List<Integer> indices = Arrays.stream(nodes)
                .mapToObj(node -> areRows ? node : node - rows)
                .toList();
        String lines = (areRows ? "row" : "column") + (nodes.length > 1 ? "s " : " ") + Messages.list(indices);
        int digits = Messages.number(total(nodes)).equals(Messages.number(amount)) ? 15 : 9;
        String reason = lines + " (from 0) must " + (areRows ? "send " : "receive ")
                + Messages.number(total(nodes), digits) + ", " + but + Messages.number(amount, digits) + cause();
        return new Obstacle(reason, areRows ? indices : List.of(), areRows ? List.of() : indices);
    }

    private double total(int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> weights[node]).sum();
    }

    private String cause() {
        String barred = geometry.hasBarredPairs() ? "the barred pairs" : "";
        return ", given " + (bounds == null ? barred : bounds.name() + (barred.isEmpty() ? "" : " and " + barred));
    }
}
