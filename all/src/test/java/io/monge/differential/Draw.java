package io.monge.differential;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.bridge.Divergences;
import io.monge.robust.Beta;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The seeded choices that make up one problem, and a description of them for a failure's message. */
final class Draw {
    final Random random;
    private final List<String> notes = new ArrayList<>();

    Draw(long seed) {
        random = new Samples(seed).random;
    }

    void note(Object choice) {
        notes.add(String.valueOf(choice));
    }

    @Override
    public String toString() {
        return String.join(", ", notes);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    int size(int most) {
        int size = oneIn(20) ? 1 : 2 + random.nextInt(most - 1);
        note(size);
        return size;
    }

    /** A number whose logarithm is uniform between two powers of ten. */
    double between(double fromPower, double toPower) {
        return Math.pow(10, fromPower + (toPower - fromPower) * random.nextDouble());
    }

    /** Weights of total 1: nearly even, or spread over six orders of magnitude, and sometimes with zeros. */
    double[] weights(int count) {
        boolean skewed = !oneIn(3);
        boolean zeros = oneIn(4);
        note((skewed ? "skewed" : "even") + (zeros ? " with zeros" : ""));
        double[] weights = new double[count];
        Arrays.setAll(weights, k -> zeros && k > 0 && oneIn(3) ? 0 : skewed ? between(-6, 0) : between(-0.2, 0.2));
        return Samples.normalized(weights);
    }

    /** The total mass: 1, or a count in the millions. */
    double mass() {
        double mass = oneIn(4) ? between(6, 7) : 1;
        note("mass " + (float) mass);
        return mass;
    }

    /** The unit of the costs or coordinates. */
    double unit(int orders) {
        double unit = oneIn(2) ? 1 : between(-orders, orders);
        note("unit " + (float) unit);
        return unit;
    }

    PointCloud points(int count, int dimension, double unit) {
        return PointCloud.of(Matrix.generate(count, dimension, (i, k) -> unit * random.nextGaussian()));
    }

    Metric metric() {
        Metric metric = oneOf(List.of(Metric.squaredEuclidean(), Metric.euclidean(), Metric.cityblock()));
        note(metric);
        return metric;
    }

    /** Points, or a matrix of costs that may be negative or tied. */
    Geometry geometry(int rows, int columns) {
        int kind = random.nextInt(4);
        if (kind == 0) {
            int dimension = 1 + random.nextInt(3);
            double unit = unit(4);
            return Geometry.between(points(rows, dimension, unit), points(columns, dimension, unit), metric());
        }
        double unit = unit(9);
        note(kind == 1 ? "uniform costs" : kind == 2 ? "signed costs" : "tied costs");
        return Geometry.of(Matrix.generate(
                rows,
                columns,
                (i, j) -> unit
                        * (kind == 1
                                ? random.nextDouble()
                                : kind == 2 ? random.nextGaussian() : 1 + random.nextInt(4))));
    }

    /** From 1 to 1e-4 of the mean cost. */
    double epsilon(Geometry geometry) {
        double share = between(-4, 0);
        note("epsilon " + (float) share);
        return share * Figures.meanCost(geometry);
    }

    Regularizer regularizer() {
        int kind = random.nextInt(12);
        note(List.of(
                        "entropy",
                        "entropy",
                        "entropy",
                        "quadratic",
                        "quadratic",
                        "beta 0.5",
                        "beta 1.5",
                        "beta 3",
                        "jeffreys",
                        "hellinger",
                        "jensen-shannon",
                        "chi-squared")
                .get(kind));
        return switch (kind) {
            case 0, 1, 2 -> Entropy.FUNCTION;
            case 3, 4 -> Quadratic.FUNCTION;
            case 5 -> Beta.function(0.5);
            case 6 -> Beta.function(1.5);
            case 7 -> Beta.function(3);
            case 8 -> Divergences.jeffreys();
            case 9 -> Divergences.hellinger();
            case 10 -> Divergences.jensenShannon();
            default -> Divergences.chiSquared();
        };
    }

    Regularization regularization(Geometry geometry) {
        return regularizer().times(epsilon(geometry));
    }

    /** A plan with drawn weights on both sides, and with no mass on a fifth of the pairs if it has holes. */
    double[][] plan(int rows, int columns, boolean holes) {
        double[] source = weights(rows);
        double[] target = weights(columns);
        double[][] plan = Matrix.generate(
                        rows,
                        columns,
                        (i, j) -> holes && i > 0 && j > 0 && oneIn(5)
                                ? 0
                                : source[i] * target[j] * Math.exp(random.nextGaussian()))
                .toArray();
        double factor = mass() / Figures.total(plan);
        return Matrix.of(plan).map(entry -> entry * factor).toArray();
    }
}
