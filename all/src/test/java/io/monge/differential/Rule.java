package io.monge.differential;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointGeometry;
import io.monge.barycenter.Frobenius;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.order.Cell;
import io.monge.order.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A constraint that a given plan, the witness, is known to meet, with its meaning written out again.
 *
 * @param limits the inequalities that it imposes near a plan; a plan meets the constraint if it meets its own
 */
record Rule(Constraint constraint, Function<double[][], List<Limit>> limits) {

    /** The sum of the coefficients times the plan is at most the bound. No coefficient is far above 1. */
    record Limit(Matrix.EntryFunction coefficients, double bound) {

        double total(double[][] plan) {
            return Figures.sum(plan, (i, j) -> coefficients.at(i, j) * plan[i][j]);
        }

        static Limit onCell(int row, int column, double sign, double bound) {
            return new Limit((i, j) -> i == row && j == column ? sign : 0, sign * bound);
        }

        static List<Limit> equal(Matrix.EntryFunction coefficients, double value) {
            return List.of(new Limit(coefficients, value), new Limit((i, j) -> -coefficients.at(i, j), -value));
        }
    }

    double violation(double[][] plan) {
        return limits.apply(plan).stream()
                .mapToDouble(limit -> limit.total(plan) - limit.bound())
                .reduce(0, Math::max);
    }

    private static Rule of(Constraint constraint, List<Limit> limits) {
        return new Rule(constraint, plan -> limits);
    }

    private static List<Cell> cells(double[][] plan) {
        int n = plan[0].length;
        return IntStream.range(0, plan.length * n)
                .mapToObj(k -> new Cell(k / n, k % n))
                .toList();
    }

    private static List<Limit> onCells(double[][] witness, double sign, Matrix.EntryFunction bounds) {
        return cells(witness).stream()
                .map(cell -> Limit.onCell(cell.row(), cell.column(), sign, bounds.at(cell.row(), cell.column())))
                .filter(limit -> Double.isFinite(limit.bound()))
                .toList();
    }

    /** One of the bounds on entries. */
    static Rule bounds(Draw draw, double[][] witness) {
        Matrix entries = Matrix.of(witness);
        int kind = draw.random.nextInt(4);
        draw.note(List.of("capacity", "capacities", "floors", "forbid").get(kind));
        if (kind == 0) {
            double cap = draw.between(0, 0.1)
                    * Arrays.stream(witness)
                            .flatMapToDouble(Arrays::stream)
                            .max()
                            .orElseThrow();
            return of(Capacity.atMost(cap), onCells(witness, 1, (i, j) -> cap));
        } else if (kind == 1) {
            Matrix caps = entries.map(entry -> entry * draw.between(0.01, 1));
            return of(Capacity.atMost(caps), onCells(witness, 1, caps::get));
        } else if (kind == 2) {
            Matrix floors = entries.map(entry -> draw.oneIn(3) ? entry * draw.random.nextDouble() : 0);
            return of(Capacity.atLeast(floors), onCells(witness, -1, floors::get));
        }
        return forbid(witness);
    }

    /** The cells that the witness leaves empty carry nothing. */
    static Rule forbid(double[][] witness) {
        return of(
                Forbid.where(Matrix.of(witness).map(entry -> entry == 0 ? 1 : 0)),
                onCells(witness, 1, (i, j) -> witness[i][j] == 0 ? 0 : Double.POSITIVE_INFINITY));
    }

    static Rule linear(Draw draw, double[][] witness) {
        boolean quota = draw.oneIn(2);
        draw.note(quota ? "quota" : "budget");
        Matrix g = Matrix.of(witness).map(entry -> quota ? draw.random.nextInt(2) : draw.random.nextDouble());
        double total = new Limit(g::get, 0).total(witness);
        return quota
                ? of(Linear.equalTo(g, total), Limit.equal(g::get, total))
                : of(Linear.atMost(g, total), List.of(new Limit(g::get, total)));
    }

    static Rule frobenius(Draw draw, double[][] witness) {
        draw.note("frobenius");
        double radius = norm(witness) * draw.between(0, 0.01);
        return new Rule(Frobenius.atMost(radius), plan -> {
            double norm = norm(plan);
            return List.of(new Limit((i, j) -> plan[i][j] / norm, radius));
        });
    }

    private static double norm(double[][] plan) {
        return Math.sqrt(Figures.sum(plan, (i, j) -> plan[i][j] * plan[i][j]));
    }

    static Rule order(Draw draw, double[][] witness) {
        List<Cell> ranked = cells(witness).stream()
                .sorted(Comparator.comparingDouble(cell -> -witness[cell.row()][cell.column()]))
                .toList();
        int length = Math.min(ranked.size(), 1 + draw.random.nextInt(3));
        draw.note("order of " + length);
        List<Limit> limits = new ArrayList<>();
        for (int k = 1; k < ranked.size(); k++) {
            Cell lower = ranked.get(k);
            Cell higher = ranked.get(Math.min(k, length) - 1);
            limits.add(
                    new Limit((i, j) -> lower.equals(new Cell(i, j)) ? 1 : higher.equals(new Cell(i, j)) ? -1 : 0, 0));
        }
        return of(Order.largest(ranked.subList(0, length)), limits);
    }

    /** For sources that are the witness's means of the targets. */
    static Rule martingale(PointGeometry points) {
        double[][] x = points.sources().coordinates().toArray();
        double[][] y = points.targets().coordinates().toArray();
        double extent = 2
                * Arrays.stream(y)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        List<Limit> limits = new ArrayList<>();
        for (int k = 0; k < x.length * y[0].length; k++) {
            int row = k / y[0].length;
            int axis = k % y[0].length;
            limits.addAll(Limit.equal((i, j) -> i == row ? (y[j][axis] - x[i][axis]) / extent : 0, 0));
        }
        return of(Martingale.constraint(), limits);
    }
}
