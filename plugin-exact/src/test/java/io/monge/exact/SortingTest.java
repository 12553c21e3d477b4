package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SortingTest extends SolverContract<Transport, TransportResult> {
    @Override
    protected Solver<Transport, TransportResult> solver() {
        return named("sorting");
    }

    @Override
    protected List<Transport> problems() {
        return List.of(Transport.between(PointCloud.onLine(3, 1, 2), PointCloud.onLine(0, 7)));
    }

    @Override
    protected List<Transport> unsupported() {
        return List.of(Transport.between(PointCloud.onLine(3, 1), PointCloud.onLine(0, 7), Metric.power(0.5)));
    }

    @Property(seed = "1")
    void agreesWithTheLinearProgram(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(15);
        int n = samples.size(15);
        Metric metric = List.of(
                        Metric.euclidean(), Metric.squaredEuclidean(), Metric.cityblock(), Metric.hinge(1, 2, 2))
                .get(samples.random.nextInt(4));
        Transport problem = Transport.between(
                        PointCloud.of(samples.matrix(m, 1).map(x -> Math.rint(6 * x))), samples.points(n, 1), metric)
                .withWeights(samples.weightsWithZeros(m), samples.weightsWithZeros(n));
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(problem);
            double optimum = LinearProgram.of(problem).optimum().orElseThrow();
            assertThat(result.outcome().effort().solver()).isEqualTo("sorting");
            assertThat(new double[] {result.cost(), result.certificate().lowerBound()})
                    .containsExactly(new double[] {optimum, optimum}, within(1e-8));
        }
    }

    @Property(seed = "2", tries = 100)
    void everyViewOfThePlanAgrees(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Transport problem = Transport.between(samples.points(samples.size(6), 1), samples.points(samples.size(40), 1));
        try (Monge monge = Monge.create()) {
            Plan plan = monge.solve(problem).plan();
            double[][] entries = plan.toArray();
            assertThat(plan.stored().orElseThrow().toArray()).isDeepEqualTo(entries);
            assertThat(Matrix.generate(plan.rows(), plan.columns(), plan::get).toArray())
                    .isDeepEqualTo(entries);
            assertThat(Matrix.ofRows(plan.rows(), plan.columns(), plan::copyRow).toArray())
                    .isDeepEqualTo(entries);
        }
    }

    @Test
    void certifiesALargeProblemWithoutVisitingEveryPair() {
        Matrix points = new Samples(2).matrix(200_000, 1);
        try (Monge monge = Monge.create()) {
            WassersteinResult result =
                    monge.solve(Wasserstein.between(PointCloud.of(points), PointCloud.of(points.map(x -> x + 2)), 3));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.distance()).isCloseTo(2, within(1e-9));
        }
    }
}
