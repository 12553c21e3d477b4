package io.monge.testing;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Plain formulas and iterations for small problems, which share no code with the solvers. */
public final class Textbook {
    private Textbook() {}

    public static double cost(Geometry geometry, Plan plan) {
        double[] sum = {0};
        plan.forEachEntry((i, j, mass) -> sum[0] += mass * geometry.cost(i, j));
        return sum[0];
    }

    /** The cost plus epsilon times the sum of {@code p log p - p}. */
    public static double entropicCost(Geometry geometry, Plan plan, double epsilon) {
        double[] sum = {cost(geometry, plan)};
        plan.forEachEntry((i, j, mass) -> sum[0] += epsilon * mass * (Math.log(mass) - 1));
        return sum[0];
    }

    public static double marginError(Plan plan, double[] rows, double[] columns) {
        return (Sums.distance(plan.rowSums(), rows) + Sums.distance(plan.columnSums(), columns)) / Sums.of(rows);
    }

    /** Sinkhorn's iteration, with both margins exact if the penalty is infinite. */
    public static Plan sinkhorn(Geometry geometry, double[] rows, double[] columns, double epsilon, double penalty) {
        double[][] kernel = gibbs(geometry, epsilon);
        double power = 1 / (1 + epsilon / penalty);
        double[] u = new double[rows.length];
        double[] v = columns.clone();
        for (int sweep = 0; sweep < 3000; sweep++) {
            Arrays.setAll(u, i -> Math.pow(rows[i] / dot(kernel[i], v), power));
            Arrays.setAll(v, j -> Math.pow(columns[j] / columnDot(kernel, j, u), power));
        }
        return Plan.of(Matrix.generate(u.length, v.length, (i, j) -> u[i] * kernel[i][j] * v[j]));
    }

    /** The entropic barycenter of equally weighted measures, by iterated Bregman projections. */
    public static double[] barycenter(Geometry geometry, double[][] measures, double epsilon) {
        double[][] kernel = gibbs(geometry, epsilon);
        double[][] u = new double[measures.length][kernel.length];
        Arrays.stream(u).forEach(scaling -> Arrays.fill(scaling, 1));
        double[] mean = new double[kernel.length];
        for (int sweep = 0; sweep < 1000; sweep++) {
            double[][] reached = new double[measures.length][kernel.length];
            for (int m = 0; m < measures.length; m++) {
                double[] weights = measures[m];
                double[] own = u[m];
                double[] v = IntStream.range(0, weights.length)
                        .mapToDouble(j -> weights[j] / columnDot(kernel, j, own))
                        .toArray();
                Arrays.setAll(reached[m], r -> dot(kernel[r], v));
            }
            Arrays.setAll(
                    mean,
                    r -> Math.exp(Arrays.stream(reached)
                            .mapToDouble(sums -> Math.log(sums[r]))
                            .average()
                            .orElseThrow()));
            for (int m = 0; m < measures.length; m++) {
                double[] sums = reached[m];
                Arrays.setAll(u[m], r -> mean[r] / sums[r]);
            }
        }
        return mean;
    }

    private static double[][] gibbs(Geometry geometry, double epsilon) {
        return Matrix.generate(geometry.rows(), geometry.columns(), (i, j) -> Math.exp(-geometry.cost(i, j) / epsilon))
                .toArray();
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    private static double columnDot(double[][] matrix, int column, double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += matrix[k][column] * x[k];
        }
        return sum;
    }
}
