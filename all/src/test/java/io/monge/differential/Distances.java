package io.monge.differential;

import static io.monge.differential.Trial.ALLOWED;
import static io.monge.differential.Trial.TOLERANCE;
import static io.monge.differential.Trial.near;
import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.exact.Wasserstein;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.SinkhornDivergence;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The Wasserstein distance and the Sinkhorn divergence. */
final class Distances {
    private static final int MOST_POINTS = 16;

    private Distances() {}

    /** Points on a line, where the quantiles give the answer, though the solver may see them in a plane. */
    static void wasserstein(Trial trial) {
        Draw draw = trial.draw;
        double unit = draw.unit(3);
        double[] x = draw.random.doubles(draw.size(MOST_POINTS), 0, unit).toArray();
        double[] y = draw.random.doubles(draw.size(MOST_POINTS), 0, unit).toArray();
        double[] source = draw.weights(x.length);
        double[] target = draw.weights(y.length);
        double order = draw.oneOf(List.of(1.0, 1.5, 2.0, 4.0, 10.0, 20.0));
        double[] direction = draw.oneIn(2) ? new double[] {1} : new double[] {0.6, 0.8};
        draw.note("order " + order + " in " + direction.length);
        double found = trial.solve(Wasserstein.between(along(x, direction), along(y, direction), order)
                        .withMargins(Margins.of(source, target)))
                .distance();
        double expected = Math.pow(betweenQuantiles(x, source, y, target, order), 1 / order);
        near("the distance", found, expected, ALLOWED * TOLERANCE * expected);
        trial.confirmed = true;
    }

    private static PointCloud along(double[] positions, double[] direction) {
        return PointCloud.of(
                Matrix.generate(positions.length, direction.length, (i, k) -> positions[i] * direction[k]));
    }

    /** What rounding leaves of a weight is not mass: at a high power, moving it far would outweigh all the rest. */
    private static double betweenQuantiles(double[] x, double[] source, double[] y, double[] target, double order) {
        int[] from = Ranking.ascending(x);
        int[] to = Ranking.ascending(y);
        double[] supply = source.clone();
        double[] demand = target.clone();
        double cost = 0;
        for (int i = 0, j = 0; i < x.length && j < y.length; ) {
            double moved = Math.min(supply[from[i]], demand[to[j]]);
            cost += moved < 1e-14 ? 0 : moved * Math.pow(Math.abs(x[from[i]] - y[to[j]]), order);
            supply[from[i]] -= moved;
            demand[to[j]] -= moved;
            if (supply[from[i]] <= 0) {
                i++;
            } else {
                j++;
            }
        }
        return cost;
    }

    static void divergence(Trial trial) {
        Draw draw = trial.draw;
        double unit = draw.unit(4);
        PointCloud x = draw.points(draw.size(MOST_POINTS), 2, unit);
        boolean nearby = draw.oneIn(4);
        PointCloud y = nearby
                ? PointCloud.of(x.coordinates().map(value -> value + 1e-3 * unit * draw.random.nextGaussian()))
                : draw.points(draw.size(MOST_POINTS), 2, unit);
        double mass = draw.mass();
        double[] source = Arrays.stream(draw.weights(x.size()))
                .map(weight -> mass * weight)
                .toArray();
        double[] target = nearby
                ? source
                : Arrays.stream(draw.weights(y.size()))
                        .map(weight -> mass * weight)
                        .toArray();
        Metric metric = draw.metric();
        Geometry geometry = Geometry.between(x, y, metric);
        double epsilon = draw.epsilon(geometry);
        DivergenceResult result =
                trial.solve(SinkhornDivergence.of(Transport.over(geometry).withWeights(source, target), epsilon));

        assertThat(result.value()).as("the divergence").isNotNegative();
        assertThat(Sums.of(result.sourceWeightGradient()) + Sums.of(result.targetWeightGradient()))
                .as("the weights' gradients")
                .isFinite();
        assertThat(Figures.total(result.sourceGradient()) + Figures.total(result.targetGradient()))
                .as("the points' gradients")
                .isFinite();
        Optional<Double> cross = entropic(trial, geometry, source, target, epsilon);
        Optional<Double> first = entropic(trial, Geometry.between(x, x, metric), source, source, epsilon);
        Optional<Double> second = entropic(trial, Geometry.between(y, y, metric), target, target, epsilon);
        if (cross.isPresent() && first.isPresent() && second.isPresent()) {
            double size = Math.max(Math.abs(cross.get()), 1e-2 * mass * Figures.meanCost(geometry));
            near(
                    "the divergence",
                    result.value(),
                    cross.get() - (first.get() + second.get()) / 2,
                    ALLOWED * TOLERANCE * size);
        }
    }

    /** The entropic objective, by a method that shares nothing with Sinkhorn's. */
    static Optional<Double> entropic(Trial trial, Geometry geometry, double[] source, double[] target, double epsilon) {
        return trial.reference(
                        Transport.over(geometry).withWeights(source, target).regularizedBy(Entropy.of(epsilon)),
                        Trial.LIMITED.withSolver("interior-point"))
                .map(result -> result.certificate().objective());
    }
}
