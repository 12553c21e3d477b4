package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Claim;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FreeBarycenterTest extends SolverContract<FreeBarycenter, FreeBarycenterResult> {
    @Override
    protected Solver<FreeBarycenter, FreeBarycenterResult> solver() {
        return named("free-support");
    }

    @Override
    protected List<FreeBarycenter> problems() {
        return List.of(drawn(1, 2, 6), drawn(2, 3, 20).withWeights(1, 0, 2));
    }

    private static FreeBarycenter drawn(int seed, int dimension, int size) {
        Samples samples = new Samples(seed);
        return FreeBarycenter.of(
                        List.of(
                                samples.points(5, dimension),
                                samples.points(7, dimension),
                                samples.points(8, dimension)),
                        size)
                .withPointWeights(List.of(samples.weights(5), samples.weightsWithZeros(7), samples.weights(8)));
    }

    @Override
    protected Optional<Audit> audit(FreeBarycenter problem, FreeBarycenterResult result) {
        double[][] pull = new double[result.points().size()][result.points().dimension()];
        for (int m = 0; m < problem.clouds().size(); m++) {
            PointCloud cloud = problem.clouds().get(m);
            double share = problem.weights()[m];
            result.plans()
                    .get(m)
                    .forEachEntry((i, j, mass) -> Arrays.setAll(
                            pull[i],
                            k -> pull[i][k]
                                    + share
                                            * mass
                                            * (cloud.point(j)[k]
                                                    - result.points().point(i)[k])));
        }
        double gain = IntStream.range(0, pull.length)
                .mapToDouble(i -> Arrays.stream(pull[i]).map(x -> x * x).sum() / result.weights()[i])
                .sum();
        return Optional.of(Audit.ofObjective(costOf(problem, result)).withFirstOrderGain(gain));
    }

    private static double costOf(FreeBarycenter problem, FreeBarycenterResult result) {
        try (Monge monge = Monge.create()) {
            return IntStream.range(0, problem.clouds().size())
                    .mapToDouble(m -> problem.weights()[m]
                            * monge.solve(Transport.between(
                                                    result.points(),
                                                    problem.clouds().get(m))
                                            .withWeights(result.weights(), problem.pointWeights(m)))
                                    .cost())
                    .sum();
        }
    }

    @Test
    void ofTwoCloudsItLiesOnThePathBetweenThem() {
        Samples samples = new Samples(4);
        List<PointCloud> clouds = List.of(samples.points(30, 3), samples.points(30, 3));
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(FreeBarycenter.of(clouds, 30).withWeights(1, 3))
                            .cost())
                    .isCloseTo(
                            0.25
                                    * 0.75
                                    * monge.solve(Transport.between(clouds.get(0), clouds.get(1)))
                                            .cost(),
                            within(1e-12));
        }
    }

    /** Points on a line make every pair's plan agree, so the cost is the sum over pairs. */
    @Test
    void onALineItIsExact() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 10; seed++) {
                FreeBarycenter problem = drawn(seed, 1, 100);
                double pairs = IntStream.range(0, 3)
                        .mapToDouble(m -> monge.solve(Transport.between(
                                                problem.clouds().get(m),
                                                problem.clouds().get((m + 1) % 3))
                                        .withWeights(problem.pointWeights(m), problem.pointWeights((m + 1) % 3)))
                                .cost())
                        .sum();
                FreeBarycenterResult result = monge.solve(problem);
                assertThat(result.outcome().claim()).contains(Claim.OPTIMAL);
                assertThat(result.cost()).isCloseTo(pairs / 9, within(1e-12));
                FreeBarycenterResult few = monge.solve(drawn(seed, 1, 4));
                assertThat(few.weights()).containsExactly(0.25, 0.25, 0.25, 0.25);
                assertThat(few.cost()).isCloseTo(costOf(problem, few), within(1e-12));
            }
        }
    }
}
