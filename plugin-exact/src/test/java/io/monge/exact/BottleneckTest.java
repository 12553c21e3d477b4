package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Status;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BottleneckTest extends SolverContract<Wasserstein, WassersteinResult> {
    @Override
    protected Solver<Wasserstein, WassersteinResult> solver() {
        return named("wasserstein");
    }

    @Override
    protected List<Wasserstein> problems() {
        return IntStream.range(0, 3).mapToObj(BottleneckTest::drawn).toList();
    }

    private static Wasserstein drawn(int seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(12);
        int n = samples.size(12);
        int dimension = samples.size(3);
        Wasserstein problem = Wasserstein.between(
                samples.points(m, dimension),
                samples.points(n, dimension),
                seed % 3 == 0 ? Metric.cityblock() : Metric.euclidean(),
                Double.POSITIVE_INFINITY);
        return seed % 2 == 0
                ? problem
                : problem.withMargins(Margins.of(samples.weightsWithZeros(m), samples.weightsWithZeros(n)));
    }

    /** By Hall's theorem: every set of sources must find room for its mass within the distance. */
    private static double byHall(Transport problem) {
        double[] a = problem.margins().source();
        double[] b = problem.margins().target();
        double distance = 0;
        for (int set = 1; set < 1 << a.length; set++) {
            int[] members = BitSet.valueOf(new long[] {set}).stream().toArray();
            double[] nearest = IntStream.range(0, b.length)
                    .mapToDouble(j -> Arrays.stream(members)
                            .mapToDouble(i -> problem.geometry().cost(i, j))
                            .min()
                            .orElseThrow())
                    .toArray();
            double left = Arrays.stream(members).mapToDouble(i -> a[i]).sum();
            for (int j : Ranking.ascending(nearest)) {
                distance = left > 1e-12 ? Math.max(distance, nearest[j]) : distance;
                left -= b[j];
            }
        }
        return distance;
    }

    @Override
    protected Optional<Audit> audit(Wasserstein problem, WassersteinResult result) {
        double[] longest = {0};
        result.transport()
                .plan()
                .forEachEntry((i, j, mass) -> longest[0] = Math.max(
                        longest[0],
                        mass > 1e-12 ? problem.transport().geometry().cost(i, j) : 0));
        return Optional.of(Audit.ofObjective(longest[0]).withOptimum(byHall(problem.transport())));
    }

    @Test
    void itIsTheLeastDistanceThatHallAllows() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 80; seed++) {
                WassersteinResult result = monge.solve(drawn(seed));
                assertThat(result.status()).isEqualTo(Status.SOLVED);
                assertThat(result.distance()).isCloseTo(byHall(drawn(seed).transport()), within(1e-11));
            }
        }
    }
}
