package io.monge.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class GaussianTest {
    private static Gaussian drawn(Samples samples, int dimension, int points) {
        return Gaussian.fit(samples.points(points, dimension), samples.weights(points));
    }

    private static Gaussian diagonal(double mean, double... spreads) {
        double[] centre = new double[spreads.length];
        centre[0] = mean;
        return Gaussian.of(
                centre,
                Matrix.generate(spreads.length, spreads.length, (i, j) -> i == j ? spreads[i] * spreads[i] : 0));
    }

    /** In two dimensions the trace of the root is {@code sqrt(tr(S T) + 2 sqrt(det S det T))}. */
    private static double inThePlane(Gaussian first, Gaussian second) {
        double[][] s = first.covariance().toArray();
        double[][] t = second.covariance().toArray();
        double determinants = (s[0][0] * s[1][1] - s[0][1] * s[0][1]) * (t[0][0] * t[1][1] - t[0][1] * t[0][1]);
        return Metric.squaredEuclidean().cost(first.mean(), second.mean())
                + s[0][0]
                + s[1][1]
                + t[0][0]
                + t[1][1]
                - 2
                        * Math.sqrt(s[0][0] * t[0][0]
                                + 2 * s[0][1] * t[0][1]
                                + s[1][1] * t[1][1]
                                + 2 * Math.sqrt(determinants));
    }

    @Nested
    class Distance extends SolverContract<GaussianTransport, GaussianResult> {
        @Override
        protected Solver<GaussianTransport, GaussianResult> solver() {
            return named("bures");
        }

        @Override
        protected List<GaussianTransport> problems() {
            Samples samples = new Samples(1);
            return List.of(GaussianTransport.between(drawn(samples, 2, 5), drawn(samples, 2, 9)));
        }

        @Override
        protected Optional<Audit> audit(GaussianTransport problem, GaussianResult result) {
            return Optional.of(Audit.ofObjective(inThePlane(problem.source(), problem.target())));
        }
    }

    @Nested
    class Mixtures extends SolverContract<MixtureTransport, TransportResult> {
        @Override
        protected Solver<MixtureTransport, TransportResult> solver() {
            return named("gaussian-mixtures");
        }

        @Override
        protected List<MixtureTransport> problems() {
            Samples samples = new Samples(2);
            Supplier<GaussianMixture> pair =
                    () -> GaussianMixture.of(List.of(drawn(samples, 2, 4), drawn(samples, 2, 4)));
            return List.of(new MixtureTransport(pair.get(), pair.get()));
        }

        @Override
        protected Optional<Audit> audit(MixtureTransport problem, TransportResult result) {
            Matrix costs = Matrix.generate(
                    2,
                    2,
                    (i, j) -> inThePlane(
                            problem.source().components().get(i),
                            problem.target().components().get(j)));
            double[] cost = {0};
            result.plan().forEachEntry((i, j, mass) -> cost[0] += mass * costs.get(i, j));
            return Optional.of(Audit.ofObjective(cost[0])
                    .withOptimum(Math.min(costs.get(0, 0) + costs.get(1, 1), costs.get(0, 1) + costs.get(1, 0)) / 2));
        }
    }

    @Nested
    class Averages extends SolverContract<GaussianBarycenter, GaussianBarycenter.Average> {
        @Override
        protected Solver<GaussianBarycenter, GaussianBarycenter.Average> solver() {
            return named("bures-barycenter");
        }

        @Override
        protected List<GaussianBarycenter> problems() {
            Samples samples = new Samples(3);
            return List.of(new GaussianBarycenter(
                    GaussianMixture.of(List.of(drawn(samples, 2, 4), drawn(samples, 2, 4)), 1, 3)));
        }

        /** The barycenter of two laws lies on the shortest path between them. */
        @Override
        protected Optional<Audit> audit(GaussianBarycenter problem, GaussianBarycenter.Average result) {
            List<Gaussian> laws = problem.laws().components();
            return Optional.of(Audit.ofObjective(
                            0.25 * inThePlane(result.law(), laws.get(0)) + 0.75 * inThePlane(result.law(), laws.get(1)))
                    .withOptimum(0.25 * 0.75 * inThePlane(laws.get(0), laws.get(1))));
        }
    }

    @Test
    void theMapReachesTheTargetAtTheDistanceEvenIfBothAreSingular() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 40; seed++) {
                Samples samples = new Samples(seed);
                int dimension = samples.size(7);
                PointCloud cloud = samples.points(samples.size(10), dimension);
                Gaussian target = drawn(samples, dimension, samples.size(cloud.size()));
                GaussianResult result = monge.solve(GaussianTransport.between(Gaussian.fit(cloud), target));
                PointCloud moved = result.apply(cloud);
                Gaussian reached = Gaussian.fit(moved);
                target.covariance()
                        .forEachStored((i, j, value) ->
                                assertThat(reached.covariance().get(i, j)).isCloseTo(value, within(1e-10)));
                assertThat(IntStream.range(0, cloud.size())
                                .mapToDouble(i -> Metric.squaredEuclidean().cost(cloud.point(i), moved.point(i)))
                                .average()
                                .orElseThrow())
                        .isCloseTo(result.certificate().cost(), within(1e-10));
                assertThat(result.distance())
                        .isCloseTo(
                                monge.solve(GaussianTransport.between(target, Gaussian.fit(cloud)))
                                        .distance(),
                                within(1e-10));
            }
        }
    }

    @Test
    void smallColumnsAndSmallDifferencesKeepTheirDigits() {
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(GaussianTransport.between(diagonal(0, 1e5, 1e-3), diagonal(0, 1e5, 3e-3)))
                            .distance())
                    .isCloseTo(2e-3, within(1e-10));
            Gaussian law = drawn(new Samples(1), 6, 4);
            assertThat(monge.solve(GaussianTransport.between(law, law)).distance())
                    .isLessThan(1e-14);
        }
    }

    @Test
    void spreadsAlongTheSameAxesAreAveraged() {
        try (Monge monge = Monge.create()) {
            Gaussian law = monge.solve(new GaussianBarycenter(GaussianMixture.of(
                            List.of(diagonal(0, 3, 0, 0), diagonal(3, 0, 6, 0), diagonal(6, 3, 3, 0)))))
                    .law();
            assertThat(law.mean()[0]).isCloseTo(3, within(1e-12));
            diagonal(3, 2, 3, 0).covariance().forEachStored((i, j, value) -> assertThat(
                            law.covariance().get(i, j))
                    .isCloseTo(value, within(1e-9)));
        }
    }

    @Test
    void whatIsNoCovarianceOrHasNoMapIsRefused() {
        assertThatThrownBy(() -> Gaussian.of(new double[2], Matrix.of(new double[][] {{1, 2}, {2, 1}})))
                .hasMessageContaining("semi-definite");
        assertThatThrownBy(() -> Gaussian.of(new double[2], Matrix.of(new double[][] {{1, 0.5}, {0, 1}})))
                .hasMessageContaining("symmetric");
        try (Monge monge = Monge.create()) {
            GaussianResult result = monge.solve(GaussianTransport.between(diagonal(0, 1, 0), diagonal(0, 1, 2)));
            assertThat(result.distance()).isCloseTo(2, within(1e-14));
            assertThatThrownBy(() -> result.apply(new Samples(1).points(2, 2))).hasMessageContaining("no map exists");
        }
    }
}
