package io.monge.core.interior;

import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.MarginRule.Kind;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Columns;
import io.monge.core.program.Limits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link CellProgram} on a {@link Shortlist}, on its central path. Costs are taken relative to a guess at the multipliers,
 * so that the path starts near its end. Each total may miss its limits at a price, which keeps the program feasible and its
 * multipliers within a box round the guess.
 */
final class Restriction implements AutoCloseable {
    final CentralPath path;

    private final Shortlist list;
    private final double[] centre;
    private final Program program;
    private final SparseEquations equations;

    /** For each total, the first of the two variables by which it misses. */
    private final int[] misses;

    /**
     * @param box how far each multiplier may go from the centre
     * @param spread about how wrong the centre's reduced costs are
     */
    Restriction(
            CellProgram whole, Shortlist list, double[] centre, double[] box, double spread, SolverContext context) {
        this.list = list;
        this.centre = centre;
        Limits[] limits = whole.limits;
        program = new Program(list.count + 3 * limits.length);
        Unknowns unknowns = program.unknowns;
        Regularization term = whole.regularization;
        Curve curve = term == null ? null : new Curve(term.regularizer(), term.epsilon());
        Columns matrix = new Columns();
        matrix.addAll(list.matrix);
        for (int k = 0; k < list.count; k++) {
            double size = Math.max(list.lower[k], Math.min(list.upper[k], whole.sizeOf(list.row[k], list.column[k])));
            unknowns.add(list.lower[k], list.upper[k], size);
            unknowns.cost[k] = list.cost[k] - list.matrix.dot(k, centre);
            if (curve != null) {
                unknowns.bendBy(k, curve, 1);
            }
        }
        double[] sides = new double[limits.length];
        misses = new int[limits.length];
        for (int q = 0; q < limits.length; q++) {
            sides[q] = addTotal(q, limits[q], matrix);
            double size = limits[q].size() > 0 ? limits[q].size() : whole.mass;
            misses[q] = add(q, 1, 0, Double.POSITIVE_INFINITY, size, box[q], matrix);
            add(q, -1, 0, Double.POSITIVE_INFINITY, size, box[q], matrix);
        }
        Columns byRow = matrix.transposed(limits.length);
        for (int q = 0; q < limits.length; q++) {
            int[] terms = new int[byRow.start(q + 1) - byRow.start(q)];
            double[] values = new double[terms.length];
            for (int e = 0; e < terms.length; e++) {
                terms[e] = byRow.row(byRow.start(q) + e);
                values[e] = byRow.value(byRow.start(q) + e);
            }
            program.equations.add(new Equation(terms, values, sides[q]));
        }
        equations = new SparseEquations(matrix, limits.length, context);
        path = new CentralPath(program, equations, start(spread), spread);
        if (IntStream.range(0, unknowns.count).noneMatch(unknowns::isCurved)) {
            path.stepApart();
        }
    }

    /** Adds the variables that stand for what a total may be, and returns what is left of it as a constant. */
    private double addTotal(int q, Limits limits, Columns matrix) {
        if (limits.kind() == Kind.TOTAL_VARIATION) {
            add(q, -1, 0, Double.POSITIVE_INFINITY, limits.size(), limits.strength() + centre[q], matrix);
            add(q, 1, 0, limits.weight(), limits.size(), limits.strength() - centre[q], matrix);
            return limits.weight();
        } else if (!(limits.lower() < limits.upper())) {
            return limits.lower();
        } else if (Double.isInfinite(limits.lower()) && Double.isInfinite(limits.upper())) {
            // No limit at all: a variable without bounds would have no barrier, and so it is the difference of two.
            add(q, -1, 0, Double.POSITIVE_INFINITY, limits.size(), centre[q], matrix);
            add(q, 1, 0, Double.POSITIVE_INFINITY, limits.size(), -centre[q], matrix);
            return 0;
        }
        double size = Math.min(limits.size(), limits.upper() - limits.lower());
        int total = add(q, -1, limits.lower(), limits.upper(), size, centre[q], matrix);
        if (limits.kind() == Kind.KL) {
            program.unknowns.bendBy(
                    total, new Curve(Regularizer.relativeEntropy(), limits.strength()), limits.weight());
        } else if (limits.kind() == Kind.QUADRATIC) {
            program.unknowns.bendBy(total, new Curve(Regularizer.quadratic(), limits.strength()), 1);
            program.unknowns.cost[total] -= limits.strength() * limits.weight();
        }
        return 0;
    }

    private int add(int q, int sign, double lower, double upper, double size, double cost, Columns matrix) {
        int k = program.unknowns.add(lower, upper, size);
        program.unknowns.cost[k] = cost;
        matrix.add(q, sign);
        matrix.endColumn();
        return k;
    }

    /** Each variable is as far from the bound that its cost favours as balances that cost. */
    private double[] start(double spread) {
        Unknowns unknowns = program.unknowns;
        double[] x = new double[unknowns.count];
        for (int k = 0; k < x.length; k++) {
            double room = Math.min(unknowns.size[k], unknowns.upper[k] - unknowns.lower[k]);
            double cost = unknowns.isCurved(k) ? 0 : unknowns.cost[k];
            boolean fromUpper =
                    Double.isInfinite(unknowns.lower[k]) || (cost < 0 && Double.isFinite(unknowns.upper[k]));
            double distance = room * spread / (2 * spread + Math.max(0, fromUpper ? -cost : cost));
            x[k] = unknowns.isFixed(k)
                    ? unknowns.lower[k]
                    : fromUpper ? unknowns.upper[k] - distance : unknowns.lower[k] + distance;
        }
        return x;
    }

    double[] multipliers() {
        double[] multipliers = new double[centre.length];
        Arrays.setAll(multipliers, q -> centre[q] + path.multipliers[q]);
        return multipliers;
    }

    double[] entries() {
        return Arrays.copyOf(path.x, list.count);
    }

    /** How much a total misses its limits by. */
    double miss(int q) {
        return Math.abs(path.x[misses[q]] - path.x[misses[q] + 1]);
    }

    @Override
    public void close() {
        equations.close();
    }
}
