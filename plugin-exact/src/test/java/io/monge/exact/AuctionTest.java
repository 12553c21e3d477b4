package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AuctionTest extends SolverContract<Transport, TransportResult> {
    private static final List<Metric> METRICS = List.of(
            Metric.squaredEuclidean(),
            Metric.squaredEuclidean(),
            Metric.euclidean(),
            Metric.power(0.5),
            Metric.power(3),
            Metric.hinge(0.2, 4, 2),
            Metric.cosine(),
            Metric.haversine());

    @Override
    protected Solver<Transport, TransportResult> solver() {
        return named("auction");
    }

    @Override
    protected List<Transport> problems() {
        Samples samples = new Samples(1);
        return List.of(
                Transport.between(samples.points(12, 2), samples.points(14, 2))
                        .withWeights(samples.weights(12), samples.weights(14)),
                Transport.between(samples.points(10, 3), samples.points(10, 3)),
                Transport.between(samples.points(1, 2), samples.points(7, 2)),
                Transport.between(samples.points(1, 2), samples.points(1, 2)));
    }

    @Override
    protected List<Transport> unsupported() {
        Samples samples = new Samples(1);
        return List.of(samples.transport(3, 3), Transport.between(samples.points(3, 4), samples.points(3, 4)));
    }

    /** The simplex sees the same costs as a matrix, so no tree has a part in its answer or its bound. */
    @Property(seed = "1", tries = 250)
    void endsAtTheVertexThatTheSimplexFinds(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Random random = samples.random;
        Metric metric = METRICS.get(random.nextInt(METRICS.size()));
        int dimension = metric.equals(Metric.haversine()) ? 2 : 1 + random.nextInt(3);
        double unit = metric.equals(Metric.haversine()) ? 40 : Math.pow(1e7, random.nextInt(3) - 1);
        int m = samples.size(260);
        int n = random.nextBoolean() ? m : samples.size(260);
        PointCloud sources = awkward(random, m, dimension, unit);
        PointCloud targets = m == n && random.nextInt(8) == 0 ? sources : awkward(random, n, dimension, unit);
        Transport problem = Transport.between(sources, targets, metric);
        if (random.nextInt(3) > 0) {
            problem = problem.withWeights(weights(samples, m), weights(samples, n));
        }
        try (Monge monge = Monge.create()) {
            TransportResult result =
                    monge.solve(problem, solver(), SolveOptions.defaults().withTolerance(1e-8));
            TransportResult simplex = monge.solve(
                    Transport.over(Samples.dense(problem.geometry())).withMargins(problem.margins()));
            assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
            Geometry costs = problem.geometry();
            double size = IntStream.range(0, m * n)
                    .mapToDouble(k -> costs.cost(k / n, k % n))
                    .filter(cost -> cost > 0)
                    .max()
                    .orElse(1);
            assertThat(result.cost())
                    .isGreaterThanOrEqualTo(simplex.certificate().lowerBound() - 1e-12 * size)
                    .isLessThanOrEqualTo(simplex.cost() + 1e-12 * size);
            assertThat(result.certificate().marginalError()).isLessThan(1e-12);
            assertThat(entries(result.plan())).isLessThan(m + n);
            double[] f = result.potentials().row();
            double[] g = result.potentials().column();
            assertThat(IntStream.range(0, m * n)
                            .mapToDouble(k -> costs.cost(k / n, k % n) - f[k / n] - g[k % n])
                            .min()
                            .orElseThrow())
                    .isCloseTo(0, within(1e-12 * size));
        }
    }

    private static int entries(Plan plan) {
        int[] count = {0};
        plan.forEachEntry((i, j, mass) -> count[0]++);
        return count[0];
    }

    /** Scattered, in tight clusters, on a lattice with repeats, or along a line. */
    private static PointCloud awkward(Random random, int size, int dimension, double unit) {
        int kind = random.nextInt(4);
        return PointCloud.of(Matrix.ofRows(size, dimension, (i, out) -> {
            double along = random.nextDouble();
            for (int k = 0; k < dimension; k++) {
                double place =
                        switch (kind) {
                            case 0 -> random.nextDouble();
                            case 1 -> Math.abs(Math.sin(i % 3 * (k + 2))) + 1e-3 * random.nextDouble();
                            case 2 -> random.nextInt(9) / 8.0;
                            default -> along;
                        };
                out[k] = unit * (0.125 + place);
            }
        }));
    }

    /** With zeros, over thirty orders of magnitude, or with one point that has half the mass. */
    private static double[] weights(Samples samples, int size) {
        Random random = samples.random;
        return switch (random.nextInt(4)) {
            case 0 -> samples.weights(size);
            case 1 -> samples.weightsWithZeros(size);
            case 2 ->
                Samples.normalized(
                        random.doubles(size).map(u -> Math.pow(1e-30, u * u)).toArray());
            default ->
                Samples.normalized(IntStream.range(0, size)
                        .mapToDouble(k -> k == 0 ? size : 1)
                        .toArray());
        };
    }

    /** Stretching each axis is the gradient of a convex function, so it is the optimal map. */
    @Test
    void isChosenForALargeProblemAndFindsTheKnownMap() {
        int size = 20_000;
        Matrix points = new Samples(2).matrix(size, 2);
        PointCloud images = PointCloud.of(
                Matrix.generate(size, 2, (i, k) -> k == 0 ? 5 + Math.exp(points.get(i, 0)) : points.get(i, 1) / 3));
        try (Monge monge = Monge.builder().memoryBudget(1500L * size).build()) {
            TransportResult result = monge.solve(Transport.between(PointCloud.of(points), images));
            assertThat(result.outcome().effort().solver()).isEqualTo("auction");
            assertThat(result.certificate().error()).isLessThan(1e-12);
            result.plan().forEachEntry((i, j, mass) -> assertThat(j).isEqualTo(i));
        }
    }

    /** Under plain distances many cells are nearly tight, and all of those would not fit. */
    @Test
    void keepsFewerCandidatesWhenMemoryIsShort() {
        int size = 6000;
        Samples samples = new Samples(4);
        Transport problem = Transport.between(
                PointCloud.of(samples.matrix(size, 2)),
                PointCloud.of(samples.matrix(size, 2).map(x -> 0.5 + x / 4)),
                Metric.euclidean());
        try (Monge monge = Monge.builder().memoryBudget(1700L * size).build()) {
            TransportResult result = monge.solve(problem);
            assertThat(result.outcome().effort().solver()).isEqualTo("auction");
            assertThat(result.certificate().error()).isLessThan(1e-12);
        }
    }

    /** The same costs as a matrix are certified by a pass over every pair. */
    @Test
    void theCertificateByTheTreeAgreesWithTheFullPassForAnyPotential() {
        Samples samples = new Samples(3);
        PointCloud sources = PointCloud.of(samples.matrix(900, 2).map(x -> 170 * x - 85));
        PointCloud targets = PointCloud.of(samples.matrix(800, 2).map(x -> 60 * x));
        Transport byTree = Transport.between(sources, targets, Metric.haversine())
                .withWeights(samples.weightsWithZeros(900), samples.weightsWithZeros(800));
        Transport byPairs = Transport.over(Samples.dense(byTree.geometry())).withMargins(byTree.margins());
        try (Monge monge = Monge.create()) {
            TransportResult best = monge.solve(byPairs);
            for (double noise : new double[] {0, 1, 1000}) {
                double[] g = best.potentials().column();
                IntStream.range(0, g.length).forEach(j -> g[j] += noise * samples.random.nextGaussian());
                Potentials potentials = Potentials.of(best.potentials().row(), g);
                double[] bounds = List.of(byTree, byPairs).stream()
                        .mapToDouble(problem -> monge.context("test", SolveOptions.defaults())
                                .certify(problem, best.plan(), potentials)
                                .certificate()
                                .lowerBound())
                        .toArray();
                assertThat(bounds[0]).isCloseTo(bounds[1], within(1e-12 * best.cost()));
            }
        }
    }
}
