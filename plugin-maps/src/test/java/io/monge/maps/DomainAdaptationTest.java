package io.monge.maps;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DomainAdaptationTest extends SolverContract<DomainAdaptation, TransportResult> {
    /** Alone, the cheapest plan fills the first target with a, a and b. */
    private static final Transport MIXED =
            Transport.between(PointCloud.onLine(0, 0.1, 0.5, 0.6, 0.9, 1), PointCloud.onLine(0, 1));

    @Override
    protected Solver<DomainAdaptation, TransportResult> solver() {
        return named("class-reweighting");
    }

    @Override
    protected List<DomainAdaptation> problems() {
        return List.of(DomainAdaptation.of(MIXED, List.of("a", "a", "b", "a", "b", "b")));
    }

    @Override
    protected Optional<Audit> audit(DomainAdaptation problem, TransportResult result) {
        return Optional.of(Audit.ofObjective(IntStream.range(0, 12)
                .mapToDouble(
                        k -> result.plan().get(k / 2, k % 2) * MIXED.geometry().cost(k / 2, k % 2))
                .sum()));
    }

    /** The classes overlap among the sources and lie apart among the targets. */
    @Test
    void classesMendAnExactPlanThatMixesThem() {
        Random random = new Random(3);
        List<Integer> classes = IntStream.range(0, 200).mapToObj(i -> i % 2).toList();
        double[][] before = new double[200][];
        double[][] after = new double[200][];
        for (int i = 0; i < 200; i++) {
            before[i] = new double[] {i % 2 + 0.6 * random.nextGaussian(), random.nextGaussian()};
            after[i] = new double[] {8 * (i % 2) + 0.5 * random.nextGaussian(), random.nextGaussian()};
        }
        PointCloud targets = PointCloud.of(after);
        Transport plain = Transport.between(PointCloud.of(before), targets);
        try (Monge monge = Monge.create()) {
            PointCloud moved = PointCloud.of(monge.solve(plain).barycentricMap());
            PointCloud adapted = PointCloud.of(
                    monge.solve(DomainAdaptation.of(plain, classes)).barycentricMap());
            assertThat(NearestNeighbour.accuracy(moved, classes, targets, classes))
                    .isLessThan(0.9);
            assertThat(NearestNeighbour.accuracy(adapted, classes, targets, classes))
                    .isGreaterThan(0.97);
        }
    }

    @Test
    void keepsEachClassTogether() {
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(MIXED).plan().get(2, 0)).isPositive();
            assertThat(monge.solve(problems().get(0)).plan().get(2, 0)).isZero();
        }
    }
}
