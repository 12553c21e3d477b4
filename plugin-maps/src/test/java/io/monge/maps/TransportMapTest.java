package io.monge.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import org.junit.jupiter.api.Test;

class TransportMapTest {
    @Test
    void carriesATranslationOverToNewPoints() {
        PointGeometry points =
                Geometry.between(PointCloud.onLine(0, 1, 3), PointCloud.onLine(10, 11, 13), Metric.squaredEuclidean());
        try (Monge monge = Monge.create()) {
            TransportMap map = TransportMap.byNearestSource(points, monge.solve(Transport.over(points)));
            assertThat(map.apply(PointCloud.onLine(2.5))[0][0]).isCloseTo(12.5, within(1e-12));
            assertThat(map.partWay(PointCloud.onLine(-4), 0.25)[0][0]).isCloseTo(-1.5, within(1e-12));
            assertThatThrownBy(() -> map.partWay(points.sources(), 2)).isInstanceOf(InvalidInputException.class);
        }
    }
}
