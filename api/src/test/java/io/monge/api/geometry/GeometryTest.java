package io.monge.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeometryTest {
    private static final double[] X = {0.3, -1.2, 2};
    private static final double[] Y = {1.1, 0.4, -0.5};

    @Test
    void refusesCostsThatAreNotNumbers() {
        assertThatThrownBy(() -> Geometry.of(new double[][] {{1, 2}, {3, Double.NaN}}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("row 1, column 1", "NaN");
        assertThatThrownBy(() -> Geometry.of(new double[][] {{Double.NEGATIVE_INFINITY}}))
                .hasMessageContaining("-inf");
        assertThatThrownBy(() -> Geometry.of(new double[][] {{1, 2}, {3}})).hasMessageContaining("same length");
    }

    @Test
    void refusesPointsWhoseCostsWouldOverflowOrVanish() {
        for (double size : new double[] {1e200, 1e-200}) {
            assertThatThrownBy(
                            () -> Geometry.between(PointCloud.onLine(0), PointCloud.onLine(size), Metric.euclidean()))
                    .hasMessageContaining("rescale");
        }
        assertThatThrownBy(() -> Geometry.between(PointCloud.onLine(1), PointCloud.onLine(0), Metric.cosine()))
                .hasMessageContainingAll("target point 0", "zeros");
    }

    @Test
    void copiesItsInput() {
        double[][] costs = {{1, 2}};
        Geometry geometry = Geometry.of(costs);
        costs[0][0] = 9;
        assertThat(geometry.cost(0, 0)).isEqualTo(1);
    }

    @Test
    void aSparseMatrixBarsWhatItLeavesOut() {
        Geometry geometry =
                Geometry.of(Matrix.sparse(2, 3).add(1, 2, 5).add(1, 0, 0).build());
        assertThat(new double[] {geometry.cost(1, 0), geometry.cost(1, 1), geometry.cost(1, 2)})
                .containsExactly(0, Double.POSITIVE_INFINITY, 5);
        assertThatThrownBy(() -> Matrix.sparse(1, 1).add(0, 0, 1).add(0, 0, 2).build())
                .hasMessageContaining("twice");
    }

    @Test
    void haversineIsTheArcOverItsChord() {
        RadialMetric haversine = (RadialMetric) Metric.haversine();
        for (double chord = 2; chord > 1e-12; chord *= 0.99) {
            assertThat(haversine.ofSquaredDistance(chord * chord) / (2 * 6371.0088 * Math.asin(chord / 2)))
                    .isCloseTo(1, within(2e-15));
        }
        assertThat(haversine.ofSquaredDistance(0)).isZero();
    }

    @Test
    void metricsHaveTheirTextbookValues() {
        assertThat(Metric.cityblock().cost(X, Y)).isCloseTo(4.9, within(1e-14));
        assertThat(Metric.cosine().cost(new double[] {1, 0}, new double[] {3, 3}))
                .isCloseTo(1 - Math.sqrt(0.5), within(1e-15));
        assertThat(Metric.hinge(1, 2, 2).cost(new double[] {0}, new double[] {4}))
                .isEqualTo(4 + 2 * 9);
        assertThat(Metric.haversine().cost(new double[] {0, 10}, new double[] {90, -70}))
                .isCloseTo(Math.PI / 2 * 6371.0088, within(1e-9));
        assertThat(Geometry.grid(3, 4).cost(1, 11)).isEqualTo(2 * 2 + 2 * 2);
    }

    @Test
    void gradientsMatchFiniteDifferences() {
        for (Metric metric : List.of(
                Metric.squaredEuclidean(),
                Metric.euclidean(),
                Metric.power(2.7),
                Metric.cityblock(),
                Metric.cosine(),
                Metric.hinge(1, 2, 3))) {
            double[] gradient = new double[3];
            metric.gradient(X, Y, gradient);
            for (int k = 0; k < 3; k++) {
                double[] up = X.clone();
                double[] down = X.clone();
                up[k] += 1e-6;
                down[k] -= 1e-6;
                assertThat(gradient[k])
                        .as("%s", metric)
                        .isCloseTo((metric.cost(up, Y) - metric.cost(down, Y)) / 2e-6, within(1e-6));
            }
        }
    }
}
