package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Certificate;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What a grid computes by blurs, against the same plan taken entry by entry. */
class GridPlanTest {
    @Property(seed = "1", tries = 40)
    void theSeparableCertificateAndMapAreThoseOfTheEntries(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Geometry grid = Geometry.grid(samples.size(3), 1 + samples.size(8), samples.size(9));
        int n = grid.rows();
        Margins margins = Margins.of(samples.weightsWithZeros(n), samples.weightsWithZeros(n));
        double epsilon = Math.pow(10, 1 - 2 * samples.random.nextDouble());
        double penalty = samples.random.nextBoolean() ? 3 : Double.POSITIVE_INFINITY;
        Problem<TransportResult> problem = Double.isFinite(penalty)
                ? UnbalancedTransport.of(grid, margins, Entropy.of(epsilon), penalty, penalty)
                : Transport.over(grid).withMargins(margins).regularizedBy(Entropy.of(epsilon));
        TransportResult result;
        TransportResult early;
        try (Monge monge = Monge.create()) {
            result = monge.solve(problem);
            early = monge.solve(problem, SolveOptions.defaults().withMaxIterations(2));
        }
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(early.certificate().lowerBound())
                .isLessThan(result.certificate().objective() + 1e-4);
        for (TransportResult each : List.of(result, early)) {
            Plan entries = Plan.of(Matrix.generate(n, n, each.plan()::get));
            double[] terms = new double[2];
            entries.forEachEntry((i, j, mass) -> {
                terms[0] += mass * grid.cost(i, j);
                terms[1] += epsilon * Entropy.FUNCTION.value(mass);
            });
            Certificate certificate = each.certificate();
            if (Double.isFinite(penalty)) {
                terms[1] += penalty
                        * (kl(entries.rowSums(), margins.source()) + kl(entries.columnSums(), margins.target()));
            } else {
                assertThat(certificate.marginalError())
                        .isCloseTo(
                                Sums.distance(entries.rowSums(), margins.source())
                                        + Sums.distance(entries.columnSums(), margins.target()),
                                within(1e-11));
            }
            assertThat(certificate.cost()).isCloseTo(terms[0], within(1e-10));
            assertThat(certificate.objective()).isCloseTo(terms[0] + terms[1], within(1e-10));
            assertThat(Samples.distance(each.plan(), entries)).isLessThan(1e-11);
            double[] row = new double[n];
            each.plan().copyRow(0, row);
            assertThat(row).containsExactly(entries.toArray()[0], within(1e-12));
            assertThat(each.barycentricMap()[0])
                    .containsExactly(
                            entries.barycentricMap(grid.points().orElseThrow().targets())[0], within(1e-9));
        }
    }

    @Test
    void aStoppedRunIsCertifiedWithoutADensePassAndNeverBeyondItsRounding() {
        // A pass over these 1.6e10 pairs would take a minute.
        Geometry grid = Geometry.grid(50, 50, 50);
        Transport problem = Transport.over(grid).regularizedBy(Entropy.of(1));
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    problem, SolveOptions.defaults().withTolerance(1e-15).withMaxIterations(2));
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(result.plan().getClass().getSimpleName()).isEqualTo("GridPlan");
            assertThat(result.certificate().marginalError()).isGreaterThan(1e-15);
        }
    }

    @Test
    void aFarPixelWhoseMassUnderflowsStillHasAnImage() {
        double[] source = new double[200];
        double[] target = new double[200];
        source[0] = 1;
        source[199] = 1;
        target[1] = 1;
        target[2] = 1;
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    UnbalancedTransport.of(Geometry.grid(200), Margins.of(source, target), Entropy.of(1), 1));
            assertThat(result.plan().rowSums()[199]).isZero();
            double[][] map = result.plan()
                    .barycentricMap(Geometry.grid(200).points().orElseThrow().targets());
            assertThat(map[199][0]).isCloseTo(2, within(1e-9));
            assertThat(map[100][0]).isNaN();
        }
    }

    private static double kl(double[] sums, double[] weights) {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> (sums[k] == 0 ? 0 : sums[k] * Math.log(sums[k] / weights[k])) - sums[k] + weights[k])
                .sum();
    }
}
