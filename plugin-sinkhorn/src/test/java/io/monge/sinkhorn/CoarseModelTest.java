package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.Problem;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.internal.coarse.Clusters;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Sinkhorn without a stored kernel, where clusters of the points speed it up. */
class CoarseModelTest {
    private static final int SIZE = 1800;

    private static TransportResult solve(Problem<TransportResult> problem, long budget) {
        try (Monge monge = Monge.builder().memoryBudget(budget).build()) {
            TransportResult result = monge.solve(problem);
            assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    /** The iterations without a stored kernel, over those with one, after checking that the answers agree. */
    private static double iterationShare(Transport problem) {
        TransportResult streamed = solve(problem, 12_000_000);
        TransportResult stored = solve(problem, 500_000_000);
        assertThat(streamed.cost()).isCloseTo(stored.cost(), withinPercentage(1e-3));
        return (double) streamed.outcome().effort().iterations()
                / stored.outcome().effort().iterations();
    }

    @Test
    void halvesTheSweepsAtLeastWhereClustersResolveTheBlur() {
        Samples samples = new Samples(1);
        PointCloud narrow = PointCloud.of(samples.matrix(SIZE, 2).map(x -> x * x));
        Transport problem = Transport.between(samples.points(SIZE + 100, 2), narrow)
                .withWeights(samples.weightsWithZeros(SIZE + 100), samples.weightsWithZeros(SIZE))
                .regularizedBy(Entropy.of(0.01));
        assertThat(iterationShare(problem)).isLessThan(0.5);
    }

    @Test
    void doesNoHarmWithRepeatedPointsAFarOutlierOrAnEpsilonBelowTheClustersSize() {
        Samples samples = new Samples(2);
        PointCloud repeated = PointCloud.of(samples.matrix(SIZE, 2).map(x -> Math.floor(3 * x) / 3));
        PointCloud straggling =
                PointCloud.of(Matrix.generate(SIZE, 2, (j, k) -> j == 0 ? 30 : samples.random.nextDouble()));
        for (Transport problem : List.of(
                Transport.between(repeated, straggling, Metric.cityblock()).regularizedBy(Entropy.of(0.05)),
                Transport.between(samples.points(SIZE, 2), straggling).regularizedBy(Entropy.of(0.001)))) {
            assertThat(iterationShare(problem)).isLessThan(1.5);
        }
    }

    @Test
    void manyCorrectedStepsUseNoMoreOfTheBudgetThanOne() {
        Samples samples = new Samples(3);
        PointCloud narrow = PointCloud.of(samples.matrix(1600, 2).map(x -> x * x));
        Transport problem = Transport.between(samples.points(1600, 2), narrow).regularizedBy(Entropy.of(0.0005));
        assertThat(solve(problem, 1_550_000).outcome().effort().iterations()).isGreaterThan(30);
    }

    @Property(seed = "1")
    void clustersPartitionTheWeightAndKeepOneOfTheirOwnPoints(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int size = samples.size(60);
        int most = samples.size(20);
        PointCloud cloud = PointCloud.of(samples.matrix(size, samples.size(3)).map(x -> Math.floor(5 * x)));
        double[] weights = samples.weightsWithZeros(size);
        Clusters half = Clusters.of(cloud, weights, Metric.euclidean(), 2 * most);
        Clusters clusters = Clusters.merge(List.of(half, half), Metric.euclidean(), most);
        double[] totals = new double[clusters.weights().length];
        boolean[] hasCentre = new boolean[totals.length];
        for (int k = 0; k < 2 * size; k++) {
            int cluster = clusters.membership()[k];
            assertThat(cluster >= 0).isEqualTo(weights[k % size] > 0);
            if (cluster >= 0) {
                totals[cluster] += weights[k % size];
                hasCentre[cluster] |= Arrays.equals(cloud.point(k % size), clusters.centres()[cluster]);
            }
        }
        assertThat(totals).hasSizeLessThanOrEqualTo(most).containsExactly(clusters.weights(), within(1e-12));
        assertThat(hasCentre).containsOnly(true);
    }
}
