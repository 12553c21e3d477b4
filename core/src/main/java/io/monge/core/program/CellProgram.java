package io.monge.core.program;

import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Row;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.MarginRule.Kind;
import io.monge.core.certificate.Certifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A transport problem as {@code minimise sum (C p + epsilon phi(p)) + sum penalty(A p)}, within bounds on the entries p
 * and {@link Limits} on the totals {@code A p}. Rows, columns and conditions are all just totals here.
 */
public final class CellProgram {
    public final FlexibleTransport problem;
    public final int rows;
    public final int columns;
    public final Costs costs;
    public final Terms terms;
    public final Limits[] limits;
    public final @Nullable Regularization regularization;

    /** About the mass that may move. */
    public final double mass;

    /** The problem's own linear sets, and then the one that fixes the total, if any. */
    final List<LinearSet> sets = new ArrayList<>();

    private final @Nullable EntryBounds bounds;
    private final int[] closedColumns;

    /** Reads the problem's linear sets and bounds; any other set is for the solver to meet. */
    public CellProgram(FlexibleTransport problem, SolverContext context) {
        this.problem = problem;
        Geometry geometry = problem.geometry();
        rows = geometry.rows();
        columns = geometry.columns();
        costs = context.costs(geometry);
        regularization = problem.regularization().orElse(null);
        bounds = EntryBounds.among(problem.constraints()).orElse(null);
        problem.constraints().stream().filter(CellProgram::isLinear).forEach(set -> sets.add((LinearSet) set));
        problem.total().ifPresent(total -> sets.add(new Total(total, columns)));
        terms = new Terms(rows, columns, sets, context);
        double lighter = Math.min(
                Sums.of(problem.sources().most()), Sums.of(problem.targets().most()));
        mass = problem.total().orElse(lighter > 0 ? lighter : 1);
        List<Limits> all = new ArrayList<>();
        addSide(problem.sources(), problem.targets(), all);
        addSide(problem.targets(), problem.sources(), all);
        for (LinearSet set : sets) {
            for (int k = 0; k < set.conditions(); k++) {
                all.add(Limits.range(set.lower(k), set.upper(k), mass / set.conditions()));
            }
        }
        limits = all.toArray(Limits[]::new);
        closedColumns = IntStream.range(0, columns)
                .filter(j -> limits[rows + j].upper() == 0)
                .toArray();
    }

    /** Whether the set is one whose conditions are among the totals. */
    public static boolean isLinear(ConvexSet set) {
        return set instanceof LinearSet && !(set instanceof EntryBounds);
    }

    /** Whether a problem's totals are few enough to factor, and its cells to be read in whole rows. */
    public static boolean isAffordable(Geometry geometry, List<ConvexSet> constraints) {
        long totals = (long) geometry.rows() + geometry.columns();
        for (ConvexSet set : constraints) {
            totals += set instanceof LinearSet linear ? linear.conditions() : 0;
        }
        return totals < SparseCholesky.MOST_ROWS;
    }

    /** An infinite upper limit gives way to twice what the other side allows, which never binds. */
    private void addSide(MarginRule rule, MarginRule other, List<Limits> all) {
        double[] least = rule.least();
        double[] most = rule.most();
        double beyond = 2 * Sums.of(other.most());
        for (int k = 0; k < least.length; k++) {
            double size = Math.min(most[k], Math.max(least[k], most[k] < beyond ? mass : mass / least.length));
            if (rule.kind() == Kind.RANGE || (rule.kind() == Kind.KL && most[k] == 0)) {
                all.add(Limits.range(least[k], Double.isFinite(most[k]) ? most[k] : Math.max(least[k], beyond), size));
            } else {
                size = most[k] > 0 ? most[k] : mass / least.length;
                all.add(new Limits(rule.kind(), 0, Double.POSITIVE_INFINITY, most[k], rule.strength(), size));
            }
        }
    }

    /** The regularizer's part of the objective if every cell were empty. */
    public double emptyObjective() {
        return regularization == null
                ? 0
                : regularization.epsilon() * Certifier.valueWhenEmpty(regularization.regularizer()) * rows * columns;
    }

    /** Whether entries have bounds of their own. */
    public boolean hasBounds() {
        return bounds != null;
    }

    /** The order of the most that a cell can carry. */
    public double sizeOf(int row, int column) {
        return Math.min(limits[row].size(), limits[rows + column].size());
    }

    /** A reader for one thread. */
    public Cursor cursor() {
        return new Cursor();
    }

    /** One row, with every column listed. */
    public final class Cursor {
        public final Terms.Cursor terms = CellProgram.this.terms.cursor();

        /** Infinite for a cell that can carry nothing. */
        public final double[] cost = new double[columns];

        public final double[] lower = new double[columns];
        public final double[] upper = new double[columns];
        private final Costs.Cursor cursor = costs.cursor();

        private Cursor() {
            boolean uniform = bounds != null && bounds.isUniform();
            Arrays.fill(lower, bounds != null && uniform ? Math.max(0, bounds.lower(0, 0)) : 0);
            Arrays.fill(upper, bounds != null && uniform ? bounds.upper(0, 0) : Double.POSITIVE_INFINITY);
        }

        /** Moves to a row. */
        public void load(int i) {
            terms.load(i);
            Row row = cursor.read(i);
            if (row.isDense() && limits[i].upper() > 0) {
                System.arraycopy(row.values(), 0, cost, 0, columns);
            } else {
                Arrays.fill(cost, Double.POSITIVE_INFINITY);
                for (int k = 0; k < row.length() && limits[i].upper() > 0; k++) {
                    cost[row.column(k)] = row.values()[k];
                }
            }
            for (int j : closedColumns) {
                cost[j] = Double.POSITIVE_INFINITY;
            }
            for (int j = 0; bounds != null && !bounds.isUniform() && j < columns; j++) {
                lower[j] = Math.max(0, bounds.lower(i, j));
                upper[j] = bounds.upper(i, j);
                cost[j] = upper[j] > 0 ? cost[j] : Double.POSITIVE_INFINITY;
            }
        }
    }

    /** The condition that fixes the mass moved. */
    private record Total(double mass, int columns) implements LinearSet {
        @Override
        public String name() {
            return "a total of " + Messages.number(mass);
        }

        @Override
        public int conditions() {
            return 1;
        }

        @Override
        public double lower(int condition) {
            return mass;
        }

        @Override
        public double upper(int condition) {
            return mass;
        }

        @Override
        public int[] conditionsOn(int row) {
            return new int[] {0};
        }

        @Override
        public void coefficients(int condition, int row, double[] out) {
            Arrays.fill(out, 0, columns, 1);
        }
    }
}
