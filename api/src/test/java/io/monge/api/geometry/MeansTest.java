package io.monge.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Certificate;
import io.monge.api.Effort;
import io.monge.api.Outcome;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MeansTest {
    /** The image of one source that sends the given masses to the targets. */
    private static double[] mean(Metric metric, double[] masses, double[]... targets) {
        Geometry geometry =
                Geometry.between(PointCloud.of(new double[][] {targets[0]}), PointCloud.of(targets), metric);
        return TransportResult.of(
                        geometry,
                        Plan.of(Matrix.of(new double[][] {masses})),
                        Potentials.of(new double[1], new double[masses.length]),
                        Outcome.solved(Certificate.NONE, new Effort("none", "none", 0, Duration.ZERO)))
                .barycentricMap()[0];
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void flatMetricsTakeTheWeightedAverage() {
        Metric own = (from, to) -> Math.abs(from[0] - to[0]);
        for (Metric metric :
                List.of(Metric.euclidean(), Metric.power(3), Metric.cityblock(), Metric.hinge(1, 2, 2), own)) {
            assertThat(mean(metric, of(3, 1), of(0, 4), of(8, 0))).containsExactly(2, 3);
        }
    }

    @Test
    void theMeanOfTwoPlacesIsHalfwayAlongTheirArc() {
        Metric metric = Metric.haversine();
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[] x = of(random.nextDouble(-90, 90), random.nextDouble(-180, 360));
            double[] y = of(random.nextDouble(-90, 90), random.nextDouble(-180, 360));
            double[] middle = mean(metric, of(2, 2), x, y);
            assertThat(of(metric.cost(x, middle), metric.cost(middle, y)))
                    .containsExactly(of(metric.cost(x, y) / 2, metric.cost(x, y) / 2), within(1e-7));
        }
        assertThat(Math.abs(mean(metric, of(1, 1), of(0, 179.5), of(0, -179.5))[1]))
                .isCloseTo(180, within(1e-12));
    }

    @Test
    void aLongVectorTurnsTheCosineMeanNoMoreThanAShortOne() {
        double side = 51 / Math.sqrt(2);
        assertThat(mean(Metric.cosine(), of(1, 1), of(100, 0), of(0, 2)))
                .containsExactly(of(side, side), within(1e-12));
        assertThat(mean(Metric.cosine(), of(1, 0), of(3, -4), of(0, 2))).containsExactly(of(3, -4), within(1e-14));
    }

    @Test
    void oppositePointsAndNoPointsHaveNoMean() {
        for (double[] none : List.of(
                mean(Metric.haversine(), of(1, 1), of(30, 10), of(-30, -170)),
                mean(Metric.haversine(), of(0), of(30, 10)),
                mean(Metric.cosine(), of(1, 1), of(1, 2), of(-3, -6)))) {
            assertThat(none).containsExactly(Double.NaN, Double.NaN);
        }
    }

    @Test
    void theHaversineGradientMatchesFiniteDifferences() {
        Metric metric = Metric.haversine();
        Random random = new Random(2);
        double[] gradient = new double[2];
        for (int trial = 0; trial < 100; trial++) {
            double[] x = of(random.nextDouble(-89, 89), random.nextDouble(-180, 180));
            double[] y = of(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
            metric.gradient(x, y, gradient);
            double north = metric.cost(of(x[0] + 1e-4, x[1]), y) - metric.cost(of(x[0] - 1e-4, x[1]), y);
            double east = metric.cost(of(x[0], x[1] + 1e-4), y) - metric.cost(of(x[0], x[1] - 1e-4), y);
            assertThat(gradient).containsExactly(of(north / 2e-4, east / 2e-4), within(1e-5));
        }
        metric.gradient(of(10, 180), of(10, -180), gradient);
        assertThat(gradient).containsExactly(of(0, 0), within(0.0));
    }
}
