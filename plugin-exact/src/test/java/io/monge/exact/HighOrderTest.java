package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Wasserstein distances whose powers are far below the typical cost. */
class HighOrderTest {
    private static final Monge MONGE = Monge.create();
    private static final int SEEDS = Integer.getInteger("monge.orderSeeds", 60);
    private static final double[] ORDERS = {2, 8, 20, 50};

    @AfterAll
    static void close() {
        MONGE.close();
    }

    /** The distance on a line, from the quantiles of whole-number weights. */
    private static double byQuantiles(double[] x, double[] y, double[] a, double[] b, double order) {
        int[] rows = sorted(x);
        int[] columns = sorted(y);
        double[] left = a.clone();
        double[] wanted = b.clone();
        double cost = 0;
        for (int r = 0, c = 0; r < rows.length && c < columns.length; ) {
            double moved = Math.min(left[rows[r]], wanted[columns[c]]);
            cost += moved * Math.pow(Math.abs(x[rows[r]] - y[columns[c]]), order);
            left[rows[r]] -= moved;
            wanted[columns[c]] -= moved;
            r += left[rows[r]] == 0 ? 1 : 0;
            c += wanted[columns[c]] == 0 ? 1 : 0;
        }
        return Math.pow(cost / Arrays.stream(a).sum(), 1 / order);
    }

    private static int[] sorted(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(k -> k)
                .toArray();
    }

    /** Positions along a line in a space of the given dimension, where only the first is solved by sorting. */
    private static PointCloud along(double[] positions, int dimension) {
        return PointCloud.of(Matrix.generate(positions.length, dimension, (i, k) -> k == 0 ? positions[i] : 1));
    }

    @Test
    void nearbyCloudsWithSkewedWeightsMatchTheirQuantiles() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Samples samples = new Samples(seed);
            int n = 1 + samples.size(seed % 10 == 0 ? 200 : 30);
            double noise = Math.pow(10, -samples.random.nextInt(4));
            double[] x = samples.random.doubles(n, -3, 3).toArray();
            double[] y = Arrays.stream(x)
                    .map(value -> value + noise * samples.random.nextGaussian())
                    .toArray();
            double[] a = samples.random
                    .doubles(n)
                    .map(u -> u < 0.05 ? 0 : Math.rint(Math.pow(1e8, u)))
                    .toArray();
            a[0]++;
            double[] b = a.clone();
            if (seed % 3 == 0) {
                b[0]--;
                b[1]++;
            }
            double order = ORDERS[samples.random.nextInt(ORDERS.length)];
            Margins margins =
                    seed % 2 == 0 ? Margins.of(a, b) : Margins.of(a, b).normalized();
            for (int dimension : new int[] {1, 2, 25}) {
                WassersteinResult result =
                        MONGE.solve(Wasserstein.between(along(x, dimension), along(y, dimension), order)
                                .withMargins(margins));
                String what =
                        "seed " + seed + " in " + dimension + " dimensions, order " + order + ": " + result.outcome();
                assertThat(result.status()).as(what).isEqualTo(Status.SOLVED);
                assertThat(result.distance())
                        .as(what)
                        .isCloseTo(byQuantiles(x, y, a, b, order), withinPercentage(1e-4));
            }
        }
    }

    @Test
    void aCloudAndItsSlightTranslateAreTheShiftApart() {
        Samples samples = new Samples(1);
        Matrix x = samples.matrix(60, 3);
        Wasserstein problem = Wasserstein.between(
                PointCloud.of(x), PointCloud.of(x.map(value -> value + 0.05)), Metric.cityblock(), 40);
        WassersteinResult result = MONGE.solve(problem);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.distance()).isCloseTo(0.15, withinPercentage(1e-4));
    }

    @Test
    void aFarPointCountsHoweverLightItIs() {
        for (double weight : new double[] {1e-6, 1e-8, 1e-10, 1e-14, 1e-20, 1e-40}) {
            double[] x = {0, 1, 2};
            double[] y = {0.01, 1.01, 12};
            double[] a = {0.25, 0.75, weight};
            double expected = Math.pow((Math.pow(0.01, 20) + weight * Math.pow(10, 20)) / (1 + weight), 1.0 / 20);
            for (int dimension : new int[] {1, 2}) {
                WassersteinResult result = MONGE.solve(Wasserstein.between(along(x, dimension), along(y, dimension), 20)
                        .withMargins(Margins.of(a, a)));
                // The simplex may not resolve so light a point, and must then say so.
                boolean doubted = result.status() == Status.STOPPED
                        || !result.outcome().warnings().isEmpty();
                if (!(doubted && dimension == 2 && weight < 1e-9)) {
                    assertThat(result.status())
                            .as("%s: %s", weight, result.outcome())
                            .isEqualTo(Status.SOLVED);
                    assertThat(result.distance()).isCloseTo(expected, withinPercentage(1e-4));
                }
            }
        }
    }

    @Test
    void potentialsOnALineStayFeasibleAcrossTiesAndEmptyPoints() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Samples samples = new Samples(seed);
            double[] a = samples.random.ints(12, 0, 3).asDoubleStream().toArray();
            a[5]++;
            double[] b = IntStream.range(0, 12).mapToDouble(k -> a[5 * k % 12]).toArray();
            Transport problem = Transport.between(samples.points(12, 1), samples.points(12, 1), Metric.power(3))
                    .withWeights(a, b);
            TransportResult result =
                    MONGE.solve(problem, SolveOptions.defaults().withTolerance(1e-10));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            double[] f = result.potentials().row();
            double[] g = result.potentials().column();
            Matrix.generate(12, 12, problem.geometry()::cost)
                    .forEachStored((i, j, cost) -> assertThat(f[i] + g[j]).isLessThan(cost + 1e-14));
        }
    }

    @Test
    void aPowerThatUnderflowsIsNotCalledZero() {
        WassersteinResult result =
                MONGE.solve(Wasserstein.between(PointCloud.onLine(0, 1), PointCloud.onLine(0.001, 1.001), 200));
        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.outcome().reason().orElseThrow()).contains("too small for float64");
    }
}
