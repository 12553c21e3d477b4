package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.testing.Samples;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CostsTest {
    private static final List<Metric> METRICS = List.of(
            Metric.squaredEuclidean(),
            Metric.euclidean(),
            Metric.power(3),
            Metric.cityblock(),
            Metric.cosine(),
            Metric.hinge(0.5, 2, 2),
            (x, y) -> x[0] * y[0]);

    private static void assertRowsMatch(Monge.Builder engine, Geometry geometry) {
        try (Monge monge = engine.build()) {
            SolverContext context = monge.context("reader", SolveOptions.defaults());
            for (Costs costs : List.of(context.costs(geometry), context.streamedCosts(geometry))) {
                Costs.Cursor cursor = costs.cursor();
                for (int i = geometry.rows() - 1; i >= 0; i--) {
                    Row row = cursor.read(i);
                    for (int j = 0; j < geometry.columns(); j++) {
                        assertThat(row.values()[j])
                                .isCloseTo(geometry.cost(i, j), within(1e-10 * Math.abs(geometry.cost(i, j))));
                    }
                }
            }
        }
    }

    @Property(seed = "1", tries = 40)
    void bulkCostsAreTheMetrics(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int dimension = List.of(1, 2, 3, 8, 25, 300).get(samples.random.nextInt(6));
        Geometry geometry = Geometry.between(
                samples.points(samples.size(110), dimension),
                samples.points(samples.size(30), dimension),
                METRICS.get(samples.random.nextInt(METRICS.size())));
        assertRowsMatch(seed % 2 == 0 ? Monge.builder() : Monge.builder().scalarKernels(), geometry);
    }

    @Test
    void nearDuplicatesFarFromTheOriginKeepTheirDigits() {
        Matrix base = new Samples(2).matrix(30, 40).map(value -> 1e8 + value);
        Matrix moved = Matrix.generate(30, 40, (i, k) -> base.get(i, k) + (i % 2) * 1e-6);
        assertRowsMatch(
                Monge.builder(), Geometry.between(PointCloud.of(base), PointCloud.of(moved), Metric.euclidean()));
    }

    @Test
    void theScaleIgnoresHugeStandInsForBarredPairs() {
        Geometry geometry = Geometry.of(Matrix.generate(40, 40, (i, j) -> (i + j) % 10 == 0 ? 2 : 1e18));
        try (Monge monge = Monge.create()) {
            assertThat(monge.context("reader", SolveOptions.defaults())
                            .costs(geometry)
                            .scale())
                    .isEqualTo(2);
        }
    }

    @Test
    void aMetricThatGivesNanIsRefused() {
        try (Monge monge = Monge.create()) {
            Transport problem = Transport.between(PointCloud.onLine(0, 1), PointCloud.onLine(2), (x, y) -> Double.NaN);
            assertThatThrownBy(() -> monge.solve(problem))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("NaN");
        }
    }
}
