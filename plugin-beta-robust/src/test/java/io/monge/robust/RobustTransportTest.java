package io.monge.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RobustTransportTest {
    private static RobustResult solve(RobustTransport problem) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem);
        }
    }

    private static RobustTransport random(Samples samples) {
        int m = 1 + samples.size(25);
        int n = 1 + samples.size(25);
        return RobustTransport.of(Geometry.of(samples.matrix(m, n)), 0.05 + samples.random.nextDouble())
                .withMargins(Margins.of(samples.weights(m), samples.weights(n)))
                .withBeta(1.1 + 0.8 * samples.random.nextDouble());
    }

    /** Algorithm 5 as the thesis prints it, on the whole matrix, with its slips mended. */
    private static Plan dense(RobustTransport problem) {
        double b = problem.beta() - 1;
        double[][] weights = {problem.margins().source(), problem.margins().target()};
        double[][] theta = Matrix.generate(
                        weights[0].length,
                        weights[1].length,
                        (i, j) -> -problem.geometry().cost(i, j) / problem.epsilon())
                .toArray();
        for (int half = 0; half < 2 * problem.iterations(); half++) {
            for (int line = 0; line < theta.length; line++) {
                double[] row = theta[line];
                double weight = weights[half % 2][line];
                double sum = Arrays.stream(row)
                        .filter(t -> t > -1 / b)
                        .map(t -> Math.pow(b * t + 1, 1 / b))
                        .sum();
                double curvature = Arrays.stream(row)
                        .filter(t -> t > -1 / b)
                        .map(t -> Math.pow(b * t + 1, 1 / b - 1))
                        .sum();
                double step = Math.max(
                        (sum - weight) / curvature,
                        Math.max(-1 / b, Arrays.stream(row).max().orElseThrow()) - (Math.pow(weight, b) - 1) / b);
                Arrays.setAll(row, k -> row[k] - step);
            }
            double[][] before = theta;
            theta = Matrix.generate(before[0].length, before.length, (i, j) -> before[j][i])
                    .toArray();
        }
        return Plan.of(Matrix.of(theta).map(t -> Math.pow(Math.max(0, b * t + 1), 1 / b)));
    }

    @Property(seed = "1")
    void theStoredCellsGiveTheDenseAlgorithmsPlan(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int iterations) {
        RobustTransport problem = random(new Samples(seed)).withIterations(iterations);
        assertThat(Samples.distance(solve(problem).plan(), dense(problem))).isLessThan(1e-8);
    }

    /** The plan is the dense one's, since dropping the far cells would hold the guarantee by construction. */
    @Property(seed = "2", tries = 100)
    void withinTheBudgetNoCellAtTheThresholdGetsMass(
            @ForAll long seed, @ForAll @IntRange(min = 11, max = 30) int tenths) {
        RobustTransport problem = random(new Samples(seed)).withBeta(tenths / 10.0);
        RobustResult result = solve(problem);
        assertThat(result.isGuaranteed()).isTrue();
        assertThat(problem.reach(problem.budget())).isLessThan(problem.threshold());
        assertThat(problem.reach(problem.budget() + 1)).isGreaterThanOrEqualTo(problem.threshold() * (1 - 1e-11));
        for (Plan plan : List.of(result.plan(), dense(problem))) {
            plan.forEachEntry(
                    (i, j, mass) -> assertThat(problem.geometry().cost(i, j)).isLessThan(problem.threshold()));
        }
    }

    @Test
    void beyondTheBudgetItObeysAndWarns() {
        RobustTransport problem = RobustTransport.of(
                Geometry.between(PointCloud.onLine(0, 1), PointCloud.onLine(0, 4), Metric.squaredEuclidean()), 4);
        assertThat(solve(problem).plan().columnSums()[1]).isZero();
        RobustResult longer = solve(problem.withIterations(100));
        assertThat(longer.plan().columnSums()[1]).isPositive();
        assertThat(longer.isGuaranteed()).isFalse();
        assertThat(longer.outcome().warnings()).singleElement().asString().contains("void");
        assertThatThrownBy(() -> solve(problem.withEpsilon(100))).hasMessageContaining("give an epsilon below");
    }

    @Test
    @Tag("slow")
    void sortingLeavesOutTheOutliersInAnyUnit() {
        Random random = new Random(1);
        double[] values = IntStream.range(0, 155)
                .mapToDouble(k -> k < 150 ? 10 * (k % 3) + random.nextGaussian() : 70)
                .toArray();
        double[] inliers = Arrays.stream(values, 0, 150).sorted().toArray();
        try (Monge monge = Monge.create()) {
            for (double unit : new double[] {1, 1e-6}) {
                RobustSorting sorting = RobustSorting.of(Arrays.stream(values)
                        .map(value -> unit * (value + 1000))
                        .toArray());
                for (SortedValues sorted : List.of(monge.solve(sorting), monge.solve(sorting.euclidean()))) {
                    assertThat(sorted.quantile(1) / unit - 1000).isBetween(19.0, inliers[149]);
                    for (double share : new double[] {0.15, 0.5, 0.85}) {
                        assertThat(sorted.quantile(share) / unit - 1000)
                                .isCloseTo(Ranking.quantile(inliers, share), within(1.0));
                    }
                }
            }
        }
    }
}
