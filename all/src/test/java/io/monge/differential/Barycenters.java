package io.monge.differential;

import static io.monge.differential.Trial.near;
import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.barycenter.SupportSet;
import io.monge.differential.Rule.Limit;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Exact, entropic and debiased barycenters. */
final class Barycenters {
    private static final double TOLERANCE = 1e-3;
    private static final int MOST_POINTS = 10;

    private Barycenters() {}

    private static Matrix histograms(Draw draw, int count, int bins) {
        return Matrix.of(
                IntStream.range(0, count).mapToObj(m -> draw.weights(bins)).toArray(double[][]::new));
    }

    /** The plans side by side are one plan, whose blocks must have equal row sums. */
    static void plain(Trial trial) {
        Draw draw = trial.draw;
        Geometry geometry = draw.geometry(draw.size(MOST_POINTS), draw.size(MOST_POINTS));
        int size = geometry.rows();
        int bins = geometry.columns();
        Matrix histograms = histograms(draw, 2 + draw.random.nextInt(2), bins);
        double[] shares = Samples.normalized(
                draw.random.doubles(histograms.rows(), 0.1, 1).toArray());
        double epsilon = draw.oneIn(2) ? 0 : draw.epsilon(geometry);
        double cap = epsilon == 0 && draw.oneIn(2) ? draw.between(0.01, 0.5) / size : 1;
        draw.note("cap " + (float) cap);
        Barycenter exact = Barycenter.of(geometry, histograms).withWeights(shares);
        BarycenterResult result = trial.solve(
                epsilon > 0
                        ? exact.regularizedBy(Entropy.of(epsilon))
                        : cap < 1 ? exact.subjectTo(SupportSet.atMost(cap)) : exact);

        checkPlans(result, histograms);
        assertThat(Arrays.stream(result.barycenter()).max().orElseThrow())
                .as("the largest weight")
                .isLessThan(cap + TOLERANCE);
        double[][] joined = Matrix.generate(size, shares.length * bins, (r, k) -> result.plans()
                        .get(k / bins)
                        .get(r, k % bins))
                .toArray();
        ToDoubleFunction<double[][]> cost =
                plan -> Figures.sum(plan, (r, k) -> shares[k / bins] * plan[r][k] * geometry.cost(r, k % bins));
        ToDoubleFunction<double[][]> objective = plan -> cost.applyAsDouble(plan)
                + epsilon * Figures.sum(plan, (r, k) -> shares[k / bins] * Entropy.FUNCTION.value(plan[r][k]));
        double unit = Figures.meanCost(geometry);
        near("the cost", result.cost(), cost.applyAsDouble(joined), 1e-9 * unit);
        near("the objective", result.certificate().objective(), objective.applyAsDouble(joined), 1e-8 * unit);
        List<Limit> limits = new ArrayList<>();
        double[] columnSums = Figures.columnSums(joined);
        IntStream.range(0, columnSums.length)
                .forEach(column -> limits.addAll(Limit.equal((r, k) -> k == column ? 1 : 0, columnSums[column])));
        for (int line = 0; line < size * shares.length; line++) {
            int row = line % size;
            int block = line / size;
            limits.addAll(
                    block == 0
                            ? List.of(new Limit((r, k) -> r == row && k < bins ? 1 : 0, cap))
                            : Limit.equal((r, k) -> r != row ? 0 : k < bins ? -1 : k / bins == block ? 1 : 0, 0));
        }
        trial.nothingIsBetter(
                joined,
                objective,
                (r, k) -> shares[k / bins]
                        * (geometry.cost(r, k % bins) + (epsilon == 0 ? 0 : epsilon * Math.log(joined[r][k]))),
                unit,
                limits,
                plan -> 0,
                Trial.ALLOWED
                        * TOLERANCE
                        * Math.max(Math.abs(result.certificate().objective()), 0.1 * unit));
    }

    /** The barycenter of copies of one measure is that measure, and any other's objective is least among its neighbours. */
    static void debiased(Trial trial) {
        Draw draw = trial.draw;
        int size = draw.size(8);
        PointCloud points = draw.points(size, 2, draw.unit(4));
        Geometry geometry = draw.oneIn(2) ? Geometry.grid(size) : Geometry.between(points, points, draw.metric());
        double epsilon = draw.oneIn(3) ? Figures.meanCost(geometry) : draw.epsilon(geometry);
        boolean copies = draw.oneIn(2);
        draw.note(copies ? "copies" : "different measures");
        Matrix drawn = histograms(draw, 2, size);
        Matrix histograms = copies ? Matrix.generate(2, size, (m, bin) -> drawn.get(0, bin)) : drawn;
        BarycenterResult result = trial.solve(Barycenter.of(geometry, histograms)
                .regularizedBy(Entropy.of(epsilon))
                .debiased());

        checkPlans(result, histograms);
        double[][] measures = histograms.toArray();
        if (copies) {
            assertThat(Sums.distance(result.barycenter(), measures[0]))
                    .as("the distance from the measure")
                    .isLessThan(Trial.ALLOWED * TOLERANCE);
            trial.confirmed = true;
            return;
        }
        ToDoubleFunction<double[]> objective = p -> IntStream.range(0, 3)
                .mapToDouble(m -> Distances.entropic(trial, geometry, p, m < 2 ? measures[m] : p, epsilon)
                                .orElse(Double.NaN)
                        / (m < 2 ? 2 : -2))
                .sum();
        double own = objective.applyAsDouble(result.barycenter());
        double allowed = TOLERANCE * Math.max(Math.abs(own), 1e-2 * Figures.meanCost(geometry));
        for (int r = 0; r < size; r++) {
            double[] moved = Arrays.stream(result.barycenter())
                    .map(weight -> 0.95 * weight)
                    .toArray();
            moved[r] += 0.05;
            assertThat(objective.applyAsDouble(moved) < own - allowed)
                    .as("point %d wants more weight", r)
                    .isFalse();
        }
    }

    private static void checkPlans(BarycenterResult result, Matrix histograms) {
        near("the barycenter's total", Sums.of(result.barycenter()), 1, 1e-12);
        for (int m = 0; m < histograms.rows(); m++) {
            double[][] plan = result.plans().get(m).toArray();
            assertThat(Sums.distance(Figures.rowSums(plan), result.barycenter())
                            + Sums.distance(Figures.columnSums(plan), histograms.toArray()[m]))
                    .as("the margins' error")
                    .isLessThan(1.01 * TOLERANCE);
        }
    }
}
