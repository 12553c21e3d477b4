package io.monge.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.Status;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutlierDetectionTest {
    private final Random random = new Random(1);
    private final Matrix clean = Matrix.generate(300, 3, (i, k) -> random.nextGaussian());
    private final Matrix suspect =
            Matrix.generate(210, 3, (j, k) -> j < 200 ? random.nextGaussian() : 8 + 20 * random.nextDouble());
    private final List<Integer> planted = IntStream.range(200, 210).boxed().toList();

    private static Outliers solve(OutlierDetection problem) {
        try (Monge monge = Monge.create()) {
            return monge.solve(problem);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"BETA", "NEAREST", "ROBOT", "LOCAL"})
    void everyMethodFindsThePlantedPointsInAnyUnit(OutlierDetection.Method method) {
        DoubleFunction<Outliers> in = unit -> solve(
                OutlierDetection.of(PointCloud.of(clean.map(x -> x * unit)), PointCloud.of(suspect.map(x -> x * unit)))
                        .withMethod(method));
        Outliers result = in.apply(1);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.indices())
                .containsAll(planted)
                .hasSizeLessThan(50)
                .isEqualTo(in.apply(0x1p-30).indices());
        int[] ranking = Ranking.ascending(
                result.verdicts().stream().mapToDouble(Outliers.Verdict::score).toArray());
        assertThat(Arrays.stream(ranking, 200, 210).boxed()).containsExactlyInAnyOrderElementsOf(planted);
    }

    @Test
    void sortedOrRepeatedCleanDataKeepsTheThreshold() {
        PointCloud cloud = PointCloud.of(clean);
        double plain = solve(OutlierDetection.of(cloud, PointCloud.of(suspect))).threshold();
        int[] sorted = Ranking.ascending(
                IntStream.range(0, 300).mapToDouble(i -> clean.get(i, 0)).toArray());
        assertThat(solve(OutlierDetection.of(cloud.select(sorted), PointCloud.of(suspect)))
                        .threshold())
                .isBetween(plain / 2, plain * 2);
        assertThat(solve(OutlierDetection.of(
                                cloud.select(IntStream.range(0, 1500)
                                        .map(k -> k % 300)
                                        .toArray()),
                                PointCloud.of(suspect)))
                        .threshold())
                .isEqualTo(plain);
        assertThatThrownBy(() -> solve(OutlierDetection.of(cloud.select(new int[9]), PointCloud.of(suspect))))
                .hasMessageContaining("give a threshold");
    }

    @Test
    void nearestCostsAreTheLeastOfEachColumn() {
        OutlierDetection problem = OutlierDetection.of(PointCloud.of(clean), PointCloud.of(suspect));
        List<Outliers.Verdict> verdicts = solve(problem).verdicts();
        for (int j = 0; j < 210; j++) {
            int column = j;
            assertThat(verdicts.get(j).nearestCost())
                    .isCloseTo(
                            IntStream.range(0, 300)
                                    .mapToDouble(i -> problem.geometry().cost(i, column))
                                    .min()
                                    .orElseThrow(),
                            withinPercentage(1e-10));
        }
    }

    @Test
    void robotIsExactTransportAtTruncatedCosts() {
        Samples samples = new Samples(2);
        OutlierDetection problem = OutlierDetection.of(samples.points(9, 2), samples.points(7, 2))
                .withMethod(OutlierDetection.Method.ROBOT)
                .withThreshold(0.1);
        Geometry truncated = Geometry.of(
                Matrix.generate(9, 7, (i, j) -> Math.min(0.1, problem.geometry().cost(i, j))));
        assertThat(solve(problem).certificate().objective())
                .isCloseTo(LinearProgram.of(Transport.over(truncated)).optimum().orElseThrow(), within(1e-7));
    }
}
