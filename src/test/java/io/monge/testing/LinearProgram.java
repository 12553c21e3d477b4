package io.monge.testing;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.transport.Transport;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** An independent oracle: transport written out as a linear program for ojAlgo's simplex. */
public final class LinearProgram {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    public final ExpressionsBasedModel model;
    public final Variable[][] cells;

    /** Non-negative cells with the geometry's costs, and no margins yet. */
    public LinearProgram(Geometry geometry) {
        this(new ExpressionsBasedModel(), geometry, 1);
    }

    /** One more plan in a model, with its costs times a weight. */
    public LinearProgram(ExpressionsBasedModel model, Geometry geometry, double weight) {
        this.model = model;
        cells = new Variable[geometry.rows()][geometry.columns()];
        for (int i = 0; i < geometry.rows(); i++) {
            for (int j = 0; j < geometry.columns(); j++) {
                double cost = geometry.cost(i, j);
                Variable cell = model.addVariable().lower(0);
                cells[i][j] = Double.isInfinite(cost) ? cell.upper(0) : cell.weight(weight * cost);
            }
        }
    }

    /** The problem's margins, bounds and linear conditions. */
    public static LinearProgram of(Transport problem) {
        LinearProgram program = new LinearProgram(problem.geometry());
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        IntStream.range(0, source.length)
                .forEach(row -> program.sum((i, j) -> i == row ? 1 : 0).level(source[row]));
        IntStream.range(1, target.length)
                .forEach(column -> program.sum((i, j) -> j == column ? 1 : 0).level(target[column]));
        problem.constraints().forEach(program::add);
        return program;
    }

    public void add(ConvexSet set) {
        if (set instanceof EntryBounds bounds) {
            for (int i = 0; i < cells.length; i++) {
                for (int j = 0; j < cells[i].length; j++) {
                    limit(model.addExpression().set(cells[i][j], 1), bounds.lower(i, j), bounds.upper(i, j));
                }
            }
        } else if (set instanceof LinearSet linear) {
            for (int k = 0; k < linear.conditions(); k++) {
                int condition = k;
                Matrix coefficients = Matrix.ofRows(cells.length, cells[0].length, (i, out) -> {
                    if (Arrays.stream(linear.conditionsOn(i)).anyMatch(c -> c == condition)) {
                        linear.coefficients(condition, i, out);
                    }
                });
                limit(sum(coefficients::get), linear.lower(k), linear.upper(k));
            }
        }
    }

    private static void limit(Expression expression, double lower, double upper) {
        expression
                .lower(Double.isFinite(lower) ? (Comparable<?>) lower : null)
                .upper(Double.isFinite(upper) ? (Comparable<?>) upper : null);
    }

    public Expression sum(Matrix.EntryFunction coefficients) {
        Expression expression = model.addExpression();
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                if (coefficients.at(i, j) != 0) {
                    expression.set(cells[i][j], coefficients.at(i, j));
                }
            }
        }
        return expression;
    }

    /**
     * The least cost; empty if nothing is feasible.
     *
     * @throws IllegalStateException if the oracle ends with neither verdict, since a test must not take that for one
     */
    public OptionalDouble optimum() {
        Optimisation.Result result = model.minimise();
        if (result.getState() == Optimisation.State.INFEASIBLE) {
            return OptionalDouble.empty();
        }
        if (!result.getState().isOptimal() || !Double.isFinite(result.getValue())) {
            throw new IllegalStateException("the oracle ended as " + result.getState() + " with the value "
                    + result.getValue() + ", which is neither an optimum nor infeasibility");
        }
        return OptionalDouble.of(result.getValue());
    }
}
