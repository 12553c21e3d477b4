package io.monge.order.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear program in a few unknowns, {@code min x[0]} subject to {@code row . x >= bound}, by the dual simplex method.
 * The first rows must be a dual-feasible basis: one with a coefficient on x[0], and then a bound on each other unknown.
 */
final class SmallProgram {
    private static final double FEASIBLE = 2e-14;
    private static final double PIVOT = 1e-10;

    private final int size;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> bounds = new ArrayList<>();
    private final List<Double> scales = new ArrayList<>();
    private final int[] basis;
    private double[] point = new double[0];
    private double[] multipliers = new double[0];

    SmallProgram(int size) {
        this.size = size;
        basis = IntStream.range(0, size).toArray();
    }

    /** Adds a row and returns its index. */
    int add(double[] row, double bound) {
        double scale = Math.max(
                Double.MIN_NORMAL,
                Math.max(
                        Math.abs(bound), Arrays.stream(row).map(Math::abs).max().orElseThrow()));
        rows.add(Arrays.stream(row).map(value -> value / scale).toArray());
        bounds.add(bound / scale);
        scales.add(scale);
        return rows.size() - 1;
    }

    /** False if the rows contradict one another. */
    boolean solve() {
        double[] objective = new double[size];
        objective[0] = 1;
        for (int pivots = 0; ; pivots++) {
            double[][] inverse = invertBasis();
            point = new double[size];
            Arrays.setAll(point, k -> IntStream.range(0, size)
                    .mapToDouble(b -> inverse[k][b] * bounds.get(basis[b]))
                    .sum());
            multipliers = combination(objective, inverse);
            // The most violated row enters, until that takes so long that Bland's rule is called for.
            int entering = violatedRow(pivots > 20 * size);
            if (entering < 0 || pivots > 200 * size + rows.size()) {
                return true;
            }
            double[] shares = combination(rows.get(entering), inverse);
            double least = PIVOT * Arrays.stream(shares).map(Math::abs).max().orElseThrow();
            int leaving = -1;
            for (int b = 0; b < size; b++) {
                if (shares[b] > least && (leaving < 0 || comesFirst(b, leaving, shares))) {
                    leaving = b;
                }
            }
            if (leaving < 0) {
                return shortfall(entering) < 1e-11;
            }
            basis[leaving] = entering;
        }
    }

    private boolean comesFirst(int b, int other, double[] shares) {
        double difference = Math.max(0, multipliers[b]) / shares[b] - Math.max(0, multipliers[other]) / shares[other];
        return difference < 0 || (difference == 0 && basis[b] < basis[other]);
    }

    private int violatedRow(boolean first) {
        int found = -1;
        double worst = FEASIBLE;
        for (int r = 0; r < rows.size() && !(first && found >= 0); r++) {
            int row = r;
            if (shortfall(r) > worst && Arrays.stream(basis).noneMatch(member -> member == row)) {
                worst = shortfall(r);
                found = r;
            }
        }
        return found;
    }

    private double shortfall(int r) {
        double shortfall = bounds.get(r);
        for (int k = 0; k < size; k++) {
            shortfall -= rows.get(r)[k] * point[k];
        }
        return shortfall;
    }

    /** A vector as a combination of the basis's rows. */
    private double[] combination(double[] vector, double[][] inverse) {
        double[] shares = new double[size];
        for (int k = 0; k < size; k++) {
            for (int b = 0; b < size; b++) {
                shares[b] += vector[k] * inverse[k][b];
            }
        }
        return shares;
    }

    private double[][] invertBasis() {
        double[][] work = new double[size][];
        for (int b = 0; b < size; b++) {
            work[b] = Arrays.copyOf(rows.get(basis[b]), 2 * size);
            work[b][size + b] = 1;
        }
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int r = k; r < size; r++) {
                best = Math.abs(work[r][k]) > Math.abs(work[best][k]) ? r : best;
            }
            Collections.swap(Arrays.asList(work), k, best);
            for (int c = 2 * size - 1; c >= k; c--) {
                work[k][c] /= work[k][k];
            }
            for (int r = 0; r < size; r++) {
                for (int c = 2 * size - 1; r != k && c >= k; c--) {
                    work[r][c] -= work[r][k] * work[k][c];
                }
            }
        }
        return Arrays.stream(work)
                .map(row -> Arrays.copyOfRange(row, size, 2 * size))
                .toArray(double[][]::new);
    }

    double[] point() {
        return point;
    }

    /** A row's multiplier at the optimum, for the row as it was given. */
    double multiplier(int row) {
        return IntStream.range(0, size)
                .filter(b -> basis[b] == row)
                .mapToDouble(b -> Math.max(0, multipliers[b]) / scales.get(row))
                .sum();
    }
}
