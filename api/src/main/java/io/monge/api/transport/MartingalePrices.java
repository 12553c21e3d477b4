package io.monge.api.transport;

import io.monge.api.compute.SmallSystems;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.PointGeometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The multipliers h of the conditions {@code sum_j P_ij (y_j - x_i) = 0}. Those conditions move with the points, so they
 * add {@code sum_j P_ij h_i} to a source's gradient and take {@code sum_i P_ij h_i} from a target's. On a free cell,
 * {@code C_ij + epsilon phi'(P_ij) - g_j = f_i + h_i (y_j - x_i)}, so a least-squares fit along each row finds them,
 * whichever solver made the plan.
 */
final class MartingalePrices {
    /** Targets that spread less than this, in squares and against their distance from the source, fix no slope. */
    private static final double FLAT = 1e-12;

    private final Transport problem;
    private final TransportResult result;
    private final double[][] prices;
    private int undetermined;

    MartingalePrices(Transport problem, TransportResult result) {
        this.problem = problem;
        this.result = result;
        PointGeometry points = problem.geometry().points().orElseThrow();
        double[] g = result.potentials().column();
        prices = new double[points.rows()][points.sources().dimension()];
        boolean[] fitted = new boolean[prices.length];
        List<Cell> row = new ArrayList<>();
        Runnable finishRow = () -> {
            if (!row.isEmpty()) {
                fitted[row.get(0).row] = fit(points, row);
                row.clear();
            }
        };
        new FreeCells(problem, result).forEach((i, j, mass) -> {
            if (!row.isEmpty() && row.get(0).row != i) {
                finishRow.run();
            }
            double slope = problem.regularization()
                    .map(term -> term.epsilon() * term.regularizer().derivative(mass))
                    .orElse(0.0);
            row.add(new Cell(i, j, mass, points.cost(i, j) + slope - g[j]));
        });
        finishRow.run();
        double[] source = problem.margins().source();
        for (int i = 0; i < source.length; i++) {
            undetermined += source[i] > 0 && !fitted[i] ? 1 : 0;
        }
    }

    /** Whether one of the problem's constraints keeps each source at the mean of its targets. */
    static boolean applyTo(Transport problem) {
        return problem.constraints().stream().anyMatch(set -> isMartingale(set, problem));
    }

    /** It is known by its form: for each source and axis, an equality whose coefficients follow {@code y - x}. */
    private static boolean isMartingale(ConvexSet set, Transport problem) {
        if (!(set instanceof LinearSet linear) || problem.geometry().points().isEmpty()) {
            return false;
        }
        PointGeometry points = problem.geometry().points().get();
        int dimension = points.sources().dimension();
        int[] conditions = linear.conditionsOn(0);
        if (linear.conditions() != (long) points.rows() * dimension || conditions.length != dimension) {
            return false;
        }
        double[] coefficients = new double[points.columns()];
        return IntStream.range(0, dimension).allMatch(axis -> {
            linear.coefficients(conditions[axis], 0, coefficients);
            double[] moves = IntStream.range(0, points.columns())
                    .mapToDouble(j -> move(points, 0, j, axis))
                    .toArray();
            double unit = largest(coefficients);
            double longest = largest(moves);
            return linear.lower(conditions[axis]) == 0
                    && linear.upper(conditions[axis]) == 0
                    && IntStream.range(0, moves.length)
                            .allMatch(j ->
                                    Math.abs(coefficients[j] * longest - moves[j] * unit) <= 1e-6 * unit * longest);
        });
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static double move(PointGeometry points, int row, int column, int axis) {
        return points.targets().coordinates().get(column, axis)
                - points.sources().coordinates().get(row, axis);
    }

    /** Fits one row's prices, and says whether its cells determine them. */
    private boolean fit(PointGeometry points, List<Cell> cells) {
        int row = cells.get(0).row;
        int dimension = prices[row].length;
        // The first unknown is the intercept.
        double[][] normal = new double[dimension + 1][dimension + 1];
        double[] right = new double[dimension + 1];
        double[] terms = new double[dimension + 1];
        for (Cell cell : cells) {
            Arrays.setAll(terms, k -> k == 0 ? 1 : move(points, row, cell.column, k - 1));
            for (int k = 0; k <= dimension; k++) {
                right[k] += cell.mass * terms[k] * (cell.value - cells.get(0).value);
                for (int l = 0; l <= dimension; l++) {
                    normal[k][l] += cell.mass * terms[k] * terms[l];
                }
            }
        }
        double[] diagonal = new double[dimension + 1];
        for (int k = 1; k <= dimension; k++) {
            diagonal[k] = normal[k][k] > 0 ? normal[k][k] : 1;
            normal[k][k] += FLAT * diagonal[k];
        }
        System.arraycopy(SmallSystems.solvePositiveDefinite(normal, right), 1, prices[row], 0, dimension);
        return IntStream.rangeClosed(1, dimension).allMatch(k -> normal[k][k] > 1e3 * FLAT * diagonal[k]);
    }

    /** Adds the conditions' share to a gradient in the sources or in the targets, and returns it. */
    double[][] addTo(double[][] gradient, boolean ofSources) {
        result.plan().forEachEntry((i, j, mass) -> {
            for (int k = 0; k < prices[i].length; k++) {
                gradient[ofSources ? i : j][k] += (ofSources ? mass : -mass) * prices[i][k];
            }
        });
        return gradient;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (undetermined > 0) {
            warnings.add(
                    "the gradients in the points are unreliable: " + undetermined + " of the sources send to too few"
                            + " targets to fix the price of their martingale condition; entropy or a larger epsilon spreads them");
        }
        if (problem.constraints().stream()
                .anyMatch(set -> !(set instanceof EntryBounds) && !isMartingale(set, problem))) {
            warnings.add("the gradients in the points hold only if, beside the martingale and bounds on entries,"
                    + " no constraint is binding");
        }
        return warnings;
    }

    private record Cell(int row, int column, double mass, double value) {}
}
