package io.monge.barycenter.internal.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.Frobenius;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.splitting.Consensus;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class CoarseToFineTest {
    private static final Monge MONGE = Monge.create();
    private static final int SIDE = 64;

    @AfterAll
    static void close() {
        MONGE.close();
    }

    /** Goes coarse to fine whatever the size. */
    private static BarycenterResult solve(Barycenter problem, SolveOptions options) {
        SolverContext context = MONGE.context("coarse to fine", options);
        MeasureTotals totals = MeasureTotals.of(problem, context);
        return new CoarseToFine(problem, new Consensus(problem, totals, context), totals, context).run();
    }

    /** Small enough that the engine splits on all the cells, which is the oracle. */
    private static Barycenter random(int seed) {
        Samples samples = new Samples(seed);
        int size = 20 + samples.size(50);
        int dimension = 1 + seed % 4;
        Metric metric = List.of(Metric.squaredEuclidean(), Metric.euclidean(), Metric.cityblock())
                .get(seed % 3);
        PointCloud support = samples.points(size, dimension);
        Barycenter problem = Barycenter.of(Stream.generate(() -> samples.size(80))
                        .limit(3)
                        .map(bins -> Measure.of(
                                Geometry.between(support, samples.points(bins, dimension), metric),
                                samples.weightsWithZeros(bins)))
                        .toList())
                .withWeights(1, seed % 5, 0.3);
        double[] caps =
                IntStream.range(0, size).mapToDouble(r -> r % 4 * 1.0 / size).toArray();
        return seed % 2 == 0 ? problem : problem.subjectTo(SupportSet.atMost(caps));
    }

    @Test
    void itFindsTheOptimumOfSplittingAndNeverBoundsAboveIt() {
        for (int seed = 0; seed < 24; seed++) {
            Barycenter problem = random(seed);
            BarycenterResult oracle =
                    MONGE.solve(problem, SolveOptions.defaults().withTolerance(1e-8));
            BarycenterResult result = solve(problem, SolveOptions.defaults().withTolerance(1e-6));
            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.SOLVED);
            assertThat(result.cost()).isCloseTo(oracle.cost(), withinPercentage(2e-4));
            assertThat(result.certificate().lowerBound()).isLessThanOrEqualTo(oracle.cost() * (1 + 1e-7));
            for (int limit : new int[] {1, 50, 300}) {
                BarycenterResult early = solve(
                        problem, SolveOptions.defaults().withTolerance(1e-6).withMaxIterations(limit));
                assertThat(early.outcome().effort().iterations()).isLessThanOrEqualTo(limit);
                assertThat(early.certificate().lowerBound()).isLessThanOrEqualTo(oracle.cost() * (1 + 1e-7));
                assertThat(Sums.of(early.barycenter())).isCloseTo(1, within(1e-12));
            }
        }
    }

    /** A textured square with its corner at a row and a column. */
    private static double square(int pixel, int top, int left) {
        int row = pixel / SIDE - top;
        int column = pixel % SIDE - left;
        return row >= 0 && row < 24 && column >= 0 && column < 24 ? 1 + (row * 7 + column * column) % 5 : 0;
    }

    private static Barycenter translates() {
        return Barycenter.of(
                Geometry.grid(SIDE, SIDE),
                Matrix.generate(2, SIDE * SIDE, (m, pixel) -> square(pixel, 2 + 30 * m, 36 - 20 * m)));
    }

    @Test
    void twoTranslatesMeetHalfwayWithoutTheirCostsBeingStored() {
        // The costs to the occupied bins would take 38 MB.
        try (Monge monge = Monge.builder().threads(2).memoryBudget(15_000_000).build()) {
            BarycenterResult result =
                    monge.solve(translates(), SolveOptions.defaults().withTolerance(1e-6));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.cost()).isCloseTo(15 * 15 + 10 * 10, withinPercentage(2e-4));
            double[] halfway = IntStream.range(0, SIDE * SIDE)
                    .mapToDouble(pixel -> square(pixel, 17, 26))
                    .toArray();
            assertThat(Sums.distance(result.barycenter(), Samples.normalized(halfway)))
                    .isLessThan(1e-2);
        }
    }

    @Test
    void bellCurvesWithVeryUnequalSharesAreSolved() {
        int side = 24;
        Matrix bells = Matrix.generate(3, side * side, (m, pixel) -> {
            int row = pixel / side;
            double distance = Math.hypot(row - 5 - 7 * m, pixel % side - 7 - 12 * (m % 2));
            return Math.exp(-distance * distance / (3 * (m + 1)));
        });
        Barycenter problem = Barycenter.of(Geometry.grid(side, side), bells).withWeights(0.9, 0.1, 1e-3);
        assertThat(solve(problem, SolveOptions.defaults().withTolerance(1e-3).withMaxIterations(5000))
                        .status())
                .isEqualTo(Status.SOLVED);
    }

    @Test
    void hugeCostsThatStandForBarredPairsAreAvoided() {
        Samples samples = new Samples(3);
        PointCloud support = samples.points(120, 2);
        Barycenter problem = Barycenter.of(
                Stream.generate(() -> Geometry.between(support, samples.points(120, 2), Metric.squaredEuclidean()))
                        .limit(3)
                        .map(near -> Geometry.of(Matrix.generate(
                                120, 120, (r, bin) -> (r * r + 3 * bin) % 5 == 0 ? 1e9 : near.cost(r, bin))))
                        .map(geometry -> Measure.of(geometry, samples.weights(120)))
                        .toList());
        BarycenterResult result = solve(problem, SolveOptions.defaults().withTolerance(1e-3));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.cost()).isCloseTo(MONGE.solve(problem).cost(), withinPercentage(0.2));
    }

    @Test
    void otherConstraintsAreLeftToSplittingAndCapsThatAreTooLowAreRefused() {
        SolverContext context = MONGE.context("choice", SolveOptions.defaults());
        assertThat(CoarseToFine.suits(translates().subjectTo(SupportSet.atMost(0.01)), context))
                .isTrue();
        assertThat(CoarseToFine.suits(translates().subjectTo(Frobenius.atMost(0.5)), context))
                .isFalse();
        assertThat(CoarseToFine.suits(random(0), context)).isFalse();
        assertThat(MONGE.solve(translates().subjectTo(SupportSet.atMost(1e-5))).status())
                .isEqualTo(Status.INFEASIBLE);
    }
}
