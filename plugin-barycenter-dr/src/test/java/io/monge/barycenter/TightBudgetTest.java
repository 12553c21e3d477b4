package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.InvalidInputException;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A barycenter on a large support either fits its budget to the end, or is refused before any work. */
class TightBudgetTest {
    private static Barycenter problem(Metric metric) {
        Samples samples = new Samples(1);
        PointCloud support = samples.points(400, 2);
        return Barycenter.of(IntStream.range(0, 3)
                .mapToObj(
                        k -> Measure.of(Geometry.between(support, samples.points(40, 2), metric), samples.weights(40)))
                .toList());
    }

    private static BarycenterResult solve(Barycenter problem, long budget) {
        try (Monge monge = Monge.builder().threads(2).memoryBudget(budget).build()) {
            return monge.solve(problem);
        }
    }

    @Test
    void candidatesAreRationedAndTheAnswerIsTheSame() {
        Barycenter problem = problem(Metric.squaredEuclidean());
        BarycenterResult ample = solve(problem, 500_000_000);
        BarycenterResult tight = solve(problem, 1_250_000);

        assertThat(tight.status()).isEqualTo(Status.SOLVED);
        assertThat(tight.cost()).isCloseTo(ample.cost(), withinPercentage(0.3));
        // Other steps show that the budget did leave cells out.
        assertThat(tight.barycenter()).isNotEqualTo(ample.barycenter());
    }

    @Test
    void aBudgetThatHoldsTheCostsButNotThePlansIsRefusedBeforeAnyCostIsComputed() {
        AtomicLong computed = new AtomicLong();
        Barycenter problem = problem((x, y) -> computed.incrementAndGet());
        assertThatThrownBy(() -> solve(problem, 600_000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("needs", "MB");
        assertThat(computed).hasValue(0);
    }
}
