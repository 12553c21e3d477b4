package io.monge.pot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.barycenter.FreeBarycenter;
import io.monge.core.Monge;
import io.monge.exact.PartialTransport;
import io.monge.gaussian.Gaussian;
import io.monge.gaussian.GaussianBarycenter;
import io.monge.gaussian.GaussianMixture;
import io.monge.gaussian.GaussianResult;
import io.monge.gaussian.GaussianTransport;
import io.monge.gaussian.MixtureTransport;
import io.monge.lowrank.LowRankTransport;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.sliced.Circular;
import io.monge.sliced.Sliced;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares with what POT computed. The file names its version and each call, and holds the inputs. */
class PotValuesTest {
    private final java.util.Properties values = new java.util.Properties();
    private final PointCloud x;
    private final PointCloud y;
    private final double[] a;
    private final double[] b;
    private final Geometry costs;

    PotValuesTest() throws IOException {
        try (InputStream in = PotValuesTest.class.getResourceAsStream("/pot-values.properties")) {
            values.load(in);
        }
        x = cloud("x");
        y = cloud("y");
        a = numbers("a");
        b = numbers("b");
        costs = Geometry.between(x, y, Metric.squaredEuclidean());
    }

    private double[] numbers(String name) {
        return Arrays.stream(values.getProperty(name).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private PointCloud cloud(String name) {
        return PointCloud.of(Matrix.ofRowMajor(numbers(name).length / 3, 3, numbers(name)));
    }

    private static <R extends Result> R solve(Problem<R> problem) {
        try (Monge monge = Monge.create()) {
            R result = monge.solve(problem, SolveOptions.defaults().withTolerance(1e-9));
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            return result;
        }
    }

    private void agrees(String name, double... ours) {
        assertThat(ours).as(name).containsExactly(numbers(name), within(1e-6));
    }

    private static double[] flat(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void plans() {
        Transport exact = Transport.over(costs).withWeights(a, b);
        agrees("emd2", solve(exact).cost());
        agrees("sinkhorn2", solve(exact.regularizedBy(Entropy.of(0.5))).cost());
        agrees(
                "partial",
                solve(PartialTransport.of(costs, exact.margins(), 0.6)).cost());
        agrees(
                "entropic_partial",
                solve(FlexibleTransport.of(costs, MarginRule.atMost(a), MarginRule.atMost(b))
                                .withTotal(0.6)
                                .regularizedBy(Entropy.of(0.5)))
                        .cost());
    }

    @Test
    void unbalancedPlans() {
        double[] twice = Arrays.stream(b).map(weight -> 2 * weight).toArray();
        UnbalancedTransport entropic = UnbalancedTransport.of(costs, Margins.of(a, twice), Entropy.of(0.5), 2);
        agrees("unbalanced_entropy", solve(entropic).plan().rowSums());
        agrees("unbalanced_kl", solve(entropic.relativeToWeights()).plan().rowSums());
        for (MarginRule.Kind kind : List.of(MarginRule.Kind.KL, MarginRule.Kind.QUADRATIC)) {
            agrees(
                    "mm_" + kind.name().toLowerCase(Locale.ROOT),
                    solve(FlexibleTransport.of(
                                    costs, MarginRule.penalized(a, kind, 20), MarginRule.penalized(twice, kind, 20)))
                            .certificate()
                            .objective());
        }
    }

    @Test
    void slicedAndCircularDistances() {
        Sliced sliced = Sliced.between(x, y)
                .withMargins(Margins.of(a, b))
                .withDirections(cloud("directions").coordinates());
        agrees("sliced", solve(sliced).distance());
        agrees("max_sliced", solve(sliced.maximized(0)).distance());
        agrees(
                "circle",
                Math.pow(
                        solve(Circular.between(numbers("u"), numbers("v"), 1).withOrder(2))
                                .distance(),
                        2));
    }

    @Test
    void gaussians() {
        List<Gaussian> laws = Stream.of(x, y, cloud("z")).map(Gaussian::fit).toList();
        GaussianResult result = solve(GaussianTransport.between(laws.get(0), laws.get(1)));
        agrees("bures", result.distance());
        agrees("bures_map", flat(result.linearPart().orElseThrow()));
        agrees(
                "bures_barycenter",
                flat(solve(new GaussianBarycenter(GaussianMixture.of(laws, 2, 3, 5)))
                        .law()
                        .covariance()));
        agrees(
                "gmm",
                solve(new MixtureTransport(
                                GaussianMixture.of(laws.subList(0, 2), 3, 7),
                                GaussianMixture.of(laws.subList(1, 3), 6, 4)))
                        .cost());
    }

    /** Local optima differ, so ours only have to be as good. */
    @Test
    void localSearches() {
        assertThat(solve(LowRankTransport.of(costs, Margins.of(a, b), 3)).cost())
                .isLessThan(numbers("lowrank")[0] + 1e-6);
        FreeBarycenter free = FreeBarycenter.of(List.of(x, y, cloud("z")), 8);
        assertThat(solve(free).cost()).isLessThan(numbers("free_support")[0] + 1e-6);
    }

    @Test
    void anEntropicFreeBarycenterOfTwoPoints() {
        double[] found = flat(solve(FreeBarycenter.of(List.of(x, y), 2).regularizedBy(Entropy.of(0.5)))
                .points()
                .coordinates());
        Arrays.sort(found);
        assertThat(found).containsExactly(numbers("free_support_sinkhorn"), within(1e-3));
    }
}
