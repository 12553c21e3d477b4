package io.monge.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnbalancedDivergenceTest extends SolverContract<UnbalancedDivergence, DivergenceResult> {
    private final Samples samples = new Samples(1);
    private final PointCloud x = samples.points(6, 2);
    private final PointCloud y = samples.points(8, 2);
    private final double[] a = {0.2, 0, 0.5, 0.1, 1.5, 0.3};
    private final double[] b = samples.weights(8);

    @Override
    protected Solver<UnbalancedDivergence, DivergenceResult> solver() {
        return named("unbalanced-divergence");
    }

    @Override
    protected List<UnbalancedDivergence> problems() {
        return List.of(
                UnbalancedDivergence.of(Geometry.between(x, y, Metric.squaredEuclidean()), Margins.of(a, b), 0.1, 0.4));
    }

    @Override
    protected Optional<Audit> audit(UnbalancedDivergence problem, DivergenceResult result) {
        double excess = Arrays.stream(a).sum() - Arrays.stream(b).sum();
        double value =
                optimum(x, y, a, b) - (optimum(x, x, a, a) + optimum(y, y, b, b)) / 2 + 0.1 * excess * excess / 2;
        // A stopped divergence is three unfinished problems, and no plan to measure.
        return Optional.of(Audit.ofObjective(value).withOptimum(value))
                .filter(audit -> result.status() == Status.SOLVED);
    }

    /** By the textbook's iteration on the scalings u and v of the plan {@code a_i u_i b_j v_j exp(-C_ij / epsilon)}. */
    private static double optimum(PointCloud x, PointCloud y, double[] a, double[] b) {
        Geometry costs = Geometry.between(x, y, Metric.squaredEuclidean());
        double[] u = new double[a.length];
        double[] v = new double[b.length];
        Arrays.fill(v, 1);
        for (int step = 0; step < 200; step++) {
            Arrays.setAll(
                    u,
                    i -> Math.pow(
                            IntStream.range(0, b.length)
                                    .mapToDouble(j -> b[j] * v[j] * Math.exp(-costs.cost(i, j) / 0.1))
                                    .sum(),
                            -0.8));
            Arrays.setAll(
                    v,
                    j -> Math.pow(
                            IntStream.range(0, a.length)
                                    .mapToDouble(i -> a[i] * u[i] * Math.exp(-costs.cost(i, j) / 0.1))
                                    .sum(),
                            -0.8));
        }
        double[] rows = new double[a.length];
        double[] columns = new double[b.length];
        double objective = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                double mass = a[i] * u[i] * b[j] * v[j] * Math.exp(-costs.cost(i, j) / 0.1);
                rows[i] += mass;
                columns[j] += mass;
                objective += mass * costs.cost(i, j) + 0.1 * kl(mass, a[i] * b[j]);
            }
        }
        return objective
                + 0.4
                        * IntStream.range(0, a.length)
                                .mapToDouble(i -> kl(rows[i], a[i]))
                                .sum()
                + 0.4
                        * IntStream.range(0, b.length)
                                .mapToDouble(j -> kl(columns[j], b[j]))
                                .sum();
    }

    private static DivergenceResult solve(PointCloud x, PointCloud y, double[] a, double[] b) {
        try (Monge monge = Monge.create()) {
            DivergenceResult result = monge.solve(
                    UnbalancedDivergence.of(
                            Geometry.between(x, y, Metric.squaredEuclidean()), Margins.of(a, b), 0.1, 0.4),
                    SolveOptions.defaults().withTolerance(1e-10));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    private static double kl(double p, double q) {
        return p == 0 ? q : p * Math.log(p / q) - p + q;
    }

    @Test
    void theRelativeObjectiveIsThePlansAndNoEntryCanImproveIt() {
        Geometry costs = Geometry.between(x, y, Metric.squaredEuclidean());
        for (double rho : new double[] {0.7, Double.POSITIVE_INFINITY}) {
            try (Monge monge = Monge.create()) {
                TransportResult result = monge.solve(
                        UnbalancedTransport.of(costs, Margins.of(a, b), Entropy.of(0.1), 0.4, rho)
                                .relativeToWeights(),
                        SolveOptions.defaults().withTolerance(1e-10));
                double[] rows = result.plan().rowSums();
                double[] columns = result.plan().columnSums();
                double objective = IntStream.range(0, 6)
                        .mapToDouble(i -> 0.4 * kl(rows[i], a[i]))
                        .sum();
                for (int j = 0; j < 8; j++) {
                    objective += Double.isFinite(rho) ? rho * kl(columns[j], b[j]) : 0;
                    for (int i = 0; i < 6; i++) {
                        double mass = result.plan().get(i, j);
                        objective += mass * costs.cost(i, j) + 0.1 * kl(mass, a[i] * b[j]);
                        if (a[i] > 0 && Double.isFinite(rho)) {
                            assertThat(costs.cost(i, j)
                                            + 0.1 * Math.log(mass / a[i] / b[j])
                                            + 0.4 * Math.log(rows[i] / a[i])
                                            + rho * Math.log(columns[j] / b[j]))
                                    .isCloseTo(0, within(1e-7));
                        }
                    }
                }
                assertThat(result.certificate().objective()).isCloseTo(objective, within(1e-8));
            }
        }
    }

    @Test
    void itIsSymmetricAndZeroOnlyBetweenEqualMeasures() {
        assertThat(solve(x, x, a, a).value()).isLessThan(1e-10);
        assertThat(solve(x, x, a, Arrays.stream(a).map(weight -> 1.1 * weight).toArray())
                        .value())
                .isGreaterThan(1e-4);
        assertThat(solve(x, y, a, b).value()).isCloseTo(solve(y, x, b, a).value(), within(1e-9));
    }

    @Test
    void gradientsAreTheSlopes() {
        DivergenceResult result = solve(x, y, a, b);
        for (int i = 0; i < a.length; i++) {
            double[] more = a.clone();
            more[i] += 1e-6;
            assertThat(result.sourceWeightGradient()[i])
                    .isCloseTo((solve(x, y, more, b).value() - result.value()) / 1e-6, within(1e-3));
        }
        double[] more = b.clone();
        more[2] += 1e-6;
        assertThat(result.targetWeightGradient()[2])
                .isCloseTo((solve(x, y, a, more).value() - result.value()) / 1e-6, within(1e-4));
        double[][] moved = x.coordinates().toArray();
        moved[4][1] += 1e-6;
        assertThat(result.sourceGradient()[4][1])
                .isCloseTo((solve(PointCloud.of(moved), y, a, b).value() - result.value()) / 1e-6, within(1e-4));
    }
}
