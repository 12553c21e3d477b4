package io.monge.sliced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircleTest extends SolverContract<Circular, Circular.Distance> {
    @Override
    protected Solver<Circular, Circular.Distance> solver() {
        return named("circle");
    }

    @Override
    protected List<Circular> problems() {
        Random random = new Random(1);
        Circular hours = Circular.between(
                random.doubles(30, -5, 4).toArray(), random.doubles(30, 10, 50).toArray(), 24);
        return List.of(hours, hours.withOrder(1), hours.withOrder(3.5));
    }

    /** Between equally many equal weights, some best plan is a rotation of the sorted order. */
    @Override
    protected Optional<Audit> audit(Circular problem, Circular.Distance result) {
        double[] x = sorted(problem.source().coordinates().transposed().toArray()[0]);
        double[] y = sorted(problem.target().coordinates().transposed().toArray()[0]);
        double least = IntStream.range(0, x.length)
                .mapToDouble(turn -> IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.abs(x[i] - y[(i + turn) % x.length]))
                        .map(gap -> Math.pow(Math.min(gap, 24 - gap), problem.order()))
                        .average()
                        .orElseThrow())
                .min()
                .orElseThrow();
        return Optional.of(Audit.ofObjective(Math.pow(least, 1 / problem.order())));
    }

    private static double[] sorted(double[] hours) {
        return Arrays.stream(hours).map(hour -> (hour + 48) % 24).sorted().toArray();
    }

    @Test
    void weightsCountAndMassCrossesMidnight() {
        try (Monge monge = Monge.create()) {
            Circular problem = Circular.between(new double[] {23}, new double[] {1, 20, 11}, 24)
                    .withMargins(Margins.of(new double[] {7}, new double[] {3, 1, 0}));
            assertThat(monge.solve(problem.withOrder(1)).distance()).isCloseTo(2.25, within(1e-10));
        }
    }
}
