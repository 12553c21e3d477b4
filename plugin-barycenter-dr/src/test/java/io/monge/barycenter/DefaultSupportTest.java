package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DefaultSupportTest {
    private static double[][] support(double[] cloudWeights, PointCloud... clouds) {
        List<double[]> weights = Arrays.stream(clouds)
                .map(cloud -> DoubleStream.generate(() -> 1).limit(cloud.size()).toArray())
                .toList();
        try (Monge monge = Monge.create()) {
            return DefaultSupport.of(
                            List.of(clouds),
                            weights,
                            cloudWeights,
                            Metric.squaredEuclidean(),
                            problems -> monge.solveAll(problems, SolveOptions.defaults()))
                    .coordinates()
                    .toArray();
        }
    }

    /** The barycenter of a cloud and its translate is the cloud moved by the translate's share of the way. */
    @Test
    void holdsTheTrueBarycenterOfTranslatesAndThenTheirOwnPoints() {
        double[][] support = support(
                new double[] {3, 1},
                PointCloud.of(new double[][] {{0, 0}, {0, 2}}),
                PointCloud.of(new double[][] {{8, 2}, {8, 0}}));
        assertThat(support).isDeepEqualTo(new double[][] {{2, 0}, {2, 2}, {0, 0}, {0, 2}, {8, 2}, {8, 0}});
    }

    @Test
    void isThinnedToItsLimitInTheSameWayEveryTime() {
        Samples samples = new Samples(1);
        PointCloud[] clouds = {samples.points(900, 1), samples.points(800, 1)};
        double[][] support = support(new double[] {1, 1}, clouds);
        assertThat(support.length).isEqualTo(1500);
        assertThat(support(new double[] {1, 1}, clouds)).isDeepEqualTo(support);
    }

    @Test
    void refusesCountsThatDiffer() {
        assertThatThrownBy(() -> support(new double[] {1, 1}, PointCloud.of(new double[][] {{0}})))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("one of each for every cloud");
    }
}
