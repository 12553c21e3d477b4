package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.internal.iteration.Multiscale;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The method for large clouds, on clouds small enough for the method that visits every pair to check it. */
class MultiscaleTest {
    private final Samples samples = new Samples(1);

    private Transport problem(int dimension, Metric metric, double epsilon) {
        PointCloud narrow = PointCloud.of(samples.matrix(1100, dimension).map(x -> x * x));
        return Transport.between(samples.points(900, dimension), narrow, metric)
                .withWeights(samples.weightsWithZeros(900), samples.weightsWithZeros(1100))
                .regularizedBy(Entropy.of(epsilon));
    }

    private static TransportResult multiscale(ScalingProblem problem, SolveOptions options) {
        try (Monge monge = Monge.create()) {
            SolverContext context = monge.context("multiscale", options);
            return Multiscale.solveAtAnySize(
                            problem, context.costs(problem.geometry()).scale(), context)
                    .orElseThrow();
        }
    }

    private static void assertAgreesWithEveryPair(ScalingProblem problem) {
        TransportResult fast = multiscale(problem, SolveOptions.defaults());
        assertThat(fast.status()).as("%s", fast).isEqualTo(Status.SOLVED);
        try (Monge monge = Monge.create()) {
            TransportResult whole = monge.solve(problem, SolveOptions.defaults().withTolerance(1e-9));
            assertThat(fast.cost()).isCloseTo(whole.cost(), withinPercentage(1e-3));
            double optimum = whole.certificate().objective();
            assertThat(fast.certificate().lowerBound()).isLessThan(optimum + 2e-9 * Math.abs(optimum));
            assertThat(fast.certificate().objective()).isCloseTo(optimum, withinPercentage(2e-4));
        }
    }

    @Test
    void findsTheOptimumInEachDimensionAndForOtherMetrics() {
        assertAgreesWithEveryPair(ScalingProblem.of(problem(1, Metric.squaredEuclidean(), 1e-3)));
        assertAgreesWithEveryPair(ScalingProblem.of(problem(2, Metric.squaredEuclidean(), 1e-4)));
        assertAgreesWithEveryPair(ScalingProblem.of(problem(3, Metric.power(1.5), 3e-3)));
        assertAgreesWithEveryPair(ScalingProblem.of(problem(2, Metric.haversine(), 0.5)));
    }

    @Test
    void findsTheOptimumFromARoughLatticeAtALargeEpsilon() {
        assertAgreesWithEveryPair(ScalingProblem.of(problem(1, Metric.squaredEuclidean(), 0.01)));
        assertAgreesWithEveryPair(ScalingProblem.of(problem(2, Metric.squaredEuclidean(), 0.05)));
    }

    @Test
    void leavesWideRowsToTheSweepsOverAllThePairs() {
        Transport problem = Transport.between(samples.points(5000, 2), samples.points(5000, 2), Metric.euclidean())
                .regularizedBy(Entropy.of(0.02));
        try (Monge monge = Monge.create()) {
            SolverContext context = monge.context("multiscale", SolveOptions.defaults());
            double scale = context.costs(problem.geometry()).scale();
            assertThat(Multiscale.solveAtAnySize(ScalingProblem.of(problem), scale, context))
                    .isEmpty();
        }
    }

    @Test
    void findsTheOptimumUnderPenalties() {
        ScalingProblem problem = ScalingProblem.of(problem(2, Metric.squaredEuclidean(), 1e-3));
        assertAgreesWithEveryPair(problem.withPenalties(0.1, 0.3));
        assertAgreesWithEveryPair(problem.withPenalties(Double.POSITIVE_INFINITY, 0.01));
    }

    @Test
    @Tag("slow")
    void thePlansSumsRowsEntriesAndMapAreThoseOfItsFormula() {
        Transport problem = problem(2, Metric.squaredEuclidean(), 5e-4);
        TransportResult result = multiscale(ScalingProblem.of(problem), SolveOptions.defaults());
        Plan plan = result.plan();
        Plan formula = Plan.of(Matrix.generate(plan.rows(), plan.columns(), plan::get));
        assertThat(plan.rowSums()).containsExactly(formula.rowSums(), within(1e-11));
        assertThat(plan.columnSums()).containsExactly(formula.columnSums(), within(1e-11));
        double[][] listed = plan.toArray();
        double[][] expected = formula.toArray();
        double[][] map = result.barycentricMap();
        double[][] means =
                formula.barycentricMap(problem.geometry().points().orElseThrow().targets());
        double[] row = new double[plan.columns()];
        for (int i = 0; i < plan.rows(); i++) {
            plan.copyRow(i, row);
            assertThat(row).containsExactly(expected[i], within(1e-14));
            assertThat(listed[i]).containsExactly(expected[i], within(1e-14));
            assertThat(map[i]).containsExactly(means[i], within(1e-8));
        }
    }

    @Test
    void aStoppedRunReportsItsTrueErrorAndAnotherGoesOnFromIt() {
        Transport problem = problem(2, Metric.squaredEuclidean(), 5e-4);
        TransportResult stopped =
                multiscale(ScalingProblem.of(problem), SolveOptions.defaults().withMaxIterations(2));
        double[] target = problem.margins().target();
        double[] received =
                Plan.of(Matrix.generate(900, 1100, stopped.plan()::get)).columnSums();
        double error = IntStream.range(0, target.length)
                        .mapToDouble(j -> Math.abs(received[j] - target[j]))
                        .sum()
                / Arrays.stream(target).sum();
        assertThat(stopped.status()).isEqualTo(Status.STOPPED);
        assertThat(stopped.certificate().marginalError()).isBetween(error, error + 1e-5);
        TransportResult resumed =
                multiscale(ScalingProblem.of(problem), SolveOptions.defaults().startingFrom(stopped.potentials()));
        assertThat(resumed.status()).isEqualTo(Status.SOLVED);
    }
}
