package io.monge.differential;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plan's figures, computed plainly from its entries. */
final class Figures {
    private Figures() {}

    static double sum(double[][] plan, Matrix.EntryFunction term) {
        return IntStream.range(0, plan.length * plan[0].length)
                .mapToDouble(k -> term.at(k / plan[0].length, k % plan[0].length))
                .sum();
    }

    static double total(double[][] plan) {
        return sum(plan, (i, j) -> plan[i][j]);
    }

    static double[] rowSums(double[][] plan) {
        return Arrays.stream(plan).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    }

    static double[] columnSums(double[][] plan) {
        return IntStream.range(0, plan[0].length)
                .mapToDouble(j -> Arrays.stream(plan).mapToDouble(row -> row[j]).sum())
                .toArray();
    }

    static double cost(Geometry geometry, double[][] plan) {
        return sum(plan, (i, j) -> plan[i][j] == 0 ? 0 : plan[i][j] * geometry.cost(i, j));
    }

    /** The cost plus the regularizer, to which an empty cell adds nothing where phi(0) is infinite. */
    static double objective(Geometry geometry, Regularization term, double[][] plan) {
        return cost(geometry, plan)
                + (term == null
                        ? 0
                        : term.epsilon()
                                * sum(plan, (i, j) -> {
                                    double value = term.regularizer().value(plan[i][j]);
                                    return plan[i][j] == 0 && Double.isInfinite(value) ? 0 : value;
                                }));
    }

    static double meanCost(Geometry geometry) {
        double mean = IntStream.range(0, geometry.rows() * geometry.columns())
                .mapToDouble(k -> Math.abs(geometry.cost(k / geometry.columns(), k % geometry.columns())))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return mean > 0 ? mean : 1;
    }

    static double[][] mix(double[][] from, double[][] to, double share) {
        return Matrix.generate(from.length, from[0].length, (i, j) -> from[i][j] + share * (to[i][j] - from[i][j]))
                .toArray();
    }
}
