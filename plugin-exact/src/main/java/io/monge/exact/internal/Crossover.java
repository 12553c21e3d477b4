package io.monge.exact.internal;

import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/**
 * Takes a nearly optimal plan to an optimal vertex of a {@link Shortlist}. The simplex starts from the plan's own cells
 * as its tree, so it pivots only where the plan is wrong.
 */
final class Crossover {
    private static final int PIVOTS_PER_REPORT = 1000;
    private static final int BYTES_PER_NODE = 100;

    private final Level level;
    private final NetworkSimplex simplex;
    private final int rows;

    Crossover(Level level, Shortlist list) {
        this.level = level;
        rows = level.rows.size();
        int nodes = rows + level.columns.size();
        simplex = new NetworkSimplex(new long[rows], new long[nodes - rows]);
        Arcs arcs = simplex.arcs();
        arcs.grow(list.cost.length);
        Flows plan = withEveryColumn(level, list);
        int[] arcOf = new int[nodes - rows];
        int[] used = new int[plan.count];
        double[] rowPotential = new double[rows];
        for (int i = 0, k = 0; i < rows; i++) {
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                arcOf[list.column[cell]] = arcs.count;
                arcs.add(i, rows + list.column[cell], list.cost[cell], Units.UNLIMITED, Arcs.EMPTY);
            }
            for (; k < plan.count && plan.row[k] == i; k++) {
                used[k] = arcOf[plan.column[k]];
                rowPotential[i] = arcs.cost[used[k]] - level.columnPotential[plan.column[k]];
            }
        }
        // No column may draw on the root, so nothing is ever left unshipped.
        double[] noCeilings = new double[nodes - rows];
        Arrays.fill(noCeilings, Double.MAX_VALUE / 4);
        simplex.setCeilings(rowPotential, noCeilings, 0);
        simplex.startFrom(used, plan.amount);
    }

    /** Rounding can leave a column of next to no mass without any. It gets one unit, so that it can hang in the tree. */
    private static Flows withEveryColumn(Level level, Shortlist list) {
        Flows plan = level.plan;
        boolean[] served = new boolean[level.columns.size()];
        for (int k = 0; k < plan.count; k++) {
            served[plan.column[k]] = true;
        }
        int[] bestRow = new int[served.length];
        double[] least = new double[served.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int i = 0; i < list.rows(); i++) {
            for (int cell = list.starts[i]; cell < list.starts[i + 1]; cell++) {
                int j = list.column[cell];
                if (!served[j] && list.cost[cell] - list.rowPotential[i] < least[j]) {
                    least[j] = list.cost[cell] - list.rowPotential[i];
                    bestRow[j] = i;
                }
            }
        }
        int before = plan.count;
        for (int j = 0; j < served.length; j++) {
            if (!served[j]) {
                plan.add(bestRow[j], j, 1);
            }
        }
        return plan.count == before ? plan : plan.byRow(list.rows());
    }

    static long bytes(Shortlist list, Level level) {
        long nodes = (long) level.rows.size() + level.columns.size();
        return Arcs.BYTES * (list.cost.length + nodes) + BYTES_PER_NODE * nodes;
    }

    /** Gives the level the best plan and potential that it reaches before any stop, and returns the number of pivots. */
    long solve(SolverContext context, double error) {
        long pivots = 0;
        for (boolean goOn = true; goOn; ) {
            int most = (int) Math.min(PIVOTS_PER_REPORT, context.iterationsLeft());
            int done = simplex.pivot(most);
            pivots += done;
            goOn = context.proceed(done, error) && done == most;
        }
        simplex.refreshPotentials();
        Arcs arcs = simplex.arcs();
        int nodes = rows + level.columns.size();
        Flows plan = new Flows(level.plan.count);
        for (int arc = nodes; arc < arcs.count; arc++) {
            if (simplex.flow(arc) > 0) {
                plan.add(arcs.tail[arc], arcs.head[arc] - rows, simplex.flow(arc));
            }
        }
        level.plan = plan;
        level.columnPotential = simplex.columnPotential();
        return pivots;
    }
}
