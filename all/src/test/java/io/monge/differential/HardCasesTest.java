package io.monge.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.Frobenius;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import io.monge.bridge.Divergences;
import io.monge.core.Monge;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.order.Cell;
import io.monge.order.Order;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Kinds of problem that are too rare, or too large, for the differential run to be sure of meeting. */
class HardCasesTest {
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-10);

    private static <R extends Result> R solved(Problem<R> problem, SolveOptions options) {
        try (Monge monge = Monge.create()) {
            R result = monge.solve(problem, options);
            assertThat(result.status()).as("%s", result.outcome()).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    @Property(seed = "1", tries = 25)
    void theCostIsAsGoodAsTheObjectiveWhicheverSolverRuns(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Transport free =
                samples.transport(6, 3).regularizedBy(Divergences.hellinger().times(0.5));
        double[] a = free.margins().source();
        double[] b = free.margins().target();
        double independent = Math.sqrt(Arrays.stream(a).map(x -> x * x).sum()
                * Arrays.stream(b).map(x -> x * x).sum());
        Transport problem = free.subjectTo(Frobenius.atMost(1.001 * independent));
        double cost = solved(problem, TIGHT).cost();
        for (String solver : new String[] {"interior-point", "douglas-rachford"}) {
            assertThat(solved(problem, SolveOptions.defaults().withSolver(solver))
                            .cost())
                    .as(solver)
                    .isCloseTo(cost, within(3e-6 * cost));
        }
    }

    @Test
    void aLinearProgramsPlanIsSparse() {
        Samples samples = new Samples(2);
        Transport problem = samples.transport(20, 25).subjectTo(Linear.atMost(samples.matrix(20, 25), 0.3));
        TransportResult result = solved(problem, SolveOptions.defaults());
        assertThat(result.cost()).isCloseTo(LinearProgram.of(problem).optimum().orElseThrow(), within(1e-8));
        assertThat(Arrays.stream(result.plan().toArray())
                        .flatMapToDouble(Arrays::stream)
                        .filter(entry -> entry != 0))
                .hasSizeLessThanOrEqualTo(20 + 25);
    }

    /** The costs make moving anything dearer than giving up all of the weight, which costs the penalty a unit. */
    @Test
    void anUnbalancedPlanMayBeEmpty() {
        Geometry costs = Geometry.of(new double[][] {{0.9, 0.4}, {1, 0.6}});
        TransportResult result = solved(
                UnbalancedTransport.of(
                        costs, Margins.of(new double[] {5, 3}, new double[] {8, 2}), Quadratic.of(0.1), 1e-3),
                SolveOptions.defaults());
        assertThat(result.certificate().objective()).isCloseTo(18e-3, within(1e-9));
    }

    /** With too little memory for the interior-point method. The total tends to the geometric mean of the two. */
    @Test
    void aHugePenaltyMeetsHalfWay() {
        Samples samples = new Samples(3);
        Geometry costs = Geometry.between(samples.points(150, 2), samples.points(150, 2), Metric.squaredEuclidean());
        Margins margins = Margins.of(
                samples.weights(150),
                Arrays.stream(samples.weights(150)).map(weight -> 4 * weight).toArray());
        try (Monge monge = Monge.builder().memoryBudget(3_000_000).build()) {
            for (var term : Arrays.asList(Entropy.of(0.003), Quadratic.of(1))) {
                TransportResult result = monge.solve(UnbalancedTransport.of(costs, margins, term, 1e7));
                assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
                assertThat(result.certificate().mass()).isCloseTo(2, within(1e-5));
            }
        }
    }

    /** The densities reach 1e40, which no potentials in float64 can express so near the divergence's pole. */
    @Test
    void aJensenShannonBridgeSpansFortyOrders() {
        Samples samples = new Samples(4);
        Margins margins = Margins.of(
                        samples.random.doubles(40).map(x -> x * x * x).toArray(),
                        samples.random.doubles(40).toArray())
                .normalized();
        Geometry costs = Geometry.of(Matrix.generate(40, 40, (i, j) -> 4.0 * (i - j) * (i - j) / 16));
        BridgeResult result = solved(Bridge.ofCost(costs, 1, margins, Divergences.jensenShannon()), TIGHT);
        assertThat(Sums.distance(result.table().rowSums(), margins.source())).isLessThan(1e-10);
        assertThat(Sums.distance(result.table().columnSums(), margins.target())).isLessThan(1e-10);
    }

    @Test
    void anOrderMayEndInACellThatCarriesNothing() {
        Transport problem = Transport.over(Geometry.of(new double[][] {{1}, {2}}))
                .withWeights(new double[] {1, 0}, new double[] {1})
                .subjectTo(Order.largest(new Cell(0, 0), new Cell(1, 0)));
        assertThat(solved(problem, SolveOptions.defaults()).cost()).isEqualTo(1);
    }

    @Test
    void pointsThatDifferByRoundingAreAMartingale() {
        Transport problem = Transport.between(PointCloud.onLine(0.3, 0.1 + 0.2), PointCloud.onLine(0.3))
                .subjectTo(Martingale.constraint());
        assertThat(solved(problem, SolveOptions.defaults()).cost()).isLessThan(1e-30);
    }
}
