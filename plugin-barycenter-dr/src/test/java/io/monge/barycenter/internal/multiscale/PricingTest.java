package io.monge.barycenter.internal.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.multiscale.Pricing.Shortlists;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The bound rests on the least net costs, so they are compared with a pass over every cell. */
class PricingTest {
    private static final int POINTS = 400;
    private static final int BINS = 150;
    private static final int WIDTH = 4;

    @Test
    void searchesAgreeWithTheFullPass() {
        Samples samples = new Samples(1);
        int[] open = IntStream.range(0, POINTS).filter(r -> r % 7 != 0).toArray();
        try (Monge monge = Monge.create()) {
            SolverContext context = monge.context("pricing", SolveOptions.defaults());
            for (Metric metric : List.of(Metric.squaredEuclidean(), Metric.euclidean(), Metric.power(0.5))) {
                for (int dimension = 1; dimension <= 3; dimension++) {
                    Geometry geometry = Geometry.between(
                            samples.points(POINTS, dimension), samples.points(BINS, dimension), metric);
                    Barycenter problem = Barycenter.of(List.of(Measure.of(geometry, samples.weights(BINS))));
                    double[] caps = samples.weights(open.length);
                    check(pricing(SpatialCloud.of(problem, open, caps, context), context), geometry, open, samples);
                    check(pricing(StoredCloud.of(problem, open, caps, context), context), geometry, open, samples);
                }
            }
        }
    }

    private static <C extends Cloud<C>> Pricing pricing(Resolution<C> resolution, SolverContext context) {
        return resolution.measures().get(0).pricedFrom(resolution.support(), context);
    }

    private static void check(Pricing pricing, Geometry geometry, int[] open, Samples samples) {
        double[] onPoints = samples.random.doubles(open.length, 0, 0.2).toArray();
        double[] limits = samples.random.doubles(BINS, -0.3, 0.2).toArray();
        Shortlists points = pricing.cheapestPoints(onPoints, WIDTH, limits);
        for (int s = 0; s < BINS; s++) {
            int bin = s;
            double[] net = IntStream.range(0, open.length)
                    .mapToDouble(r -> geometry.cost(open[r], bin) - onPoints[r])
                    .toArray();
            double[] wanted = Arrays.stream(net)
                    .filter(value -> value < limits[bin])
                    .sorted()
                    .limit(WIDTH)
                    .toArray();
            double least = Arrays.stream(net).min().orElseThrow();
            assertThat(Arrays.stream(points.targets(), bin * WIDTH, (bin + 1) * WIDTH)
                            .filter(r -> r >= 0)
                            .mapToDouble(r -> net[r])
                            .toArray())
                    .containsExactly(wanted, within(1e-12));
            assertThat(points.least()[bin]).isBetween(Math.min(least, limits[bin]) - 1e-12, least + 1e-14);
        }
        double[] onBins = samples.random.doubles(BINS, 0, 0.2).toArray();
        Shortlists bins = pricing.cheapestBins(onBins);
        for (int r = 0; r < open.length; r++) {
            int point = open[r];
            double least = IntStream.range(0, BINS)
                    .mapToDouble(bin -> geometry.cost(point, bin) - onBins[bin])
                    .min()
                    .orElseThrow();
            int found = bins.targets()[r];
            assertThat(bins.least()[r]).isCloseTo(least, within(1e-12));
            assertThat(pricing.cost(r, found) - onBins[found]).isCloseTo(least, within(1e-12));
        }
    }
}
