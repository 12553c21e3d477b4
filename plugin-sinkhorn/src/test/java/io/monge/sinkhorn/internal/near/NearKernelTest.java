package io.monge.sinkhorn.internal.near;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.core.Monge;
import io.monge.sinkhorn.distributed.KernelTile;
import io.monge.sinkhorn.distributed.Tiles;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The kernels' error bounds, against a pass over every pair, under levels that are far from any optimum. */
class NearKernelTest {
    private final Random random = new Random(1);
    private double offset;

    @Test
    void aTruncatedKernelErrsByLessThanItReports() {
        for (Metric metric : new Metric[] {Metric.squaredEuclidean(), Metric.euclidean(), Metric.cosine()}) {
            for (double epsilon : new double[] {1e-2, 1e-4, 1e-6}) {
                check(metric, 3, epsilon, 1e-2, false);
                check(metric, 2, epsilon, 1e-9, false);
            }
        }
    }

    @Test
    void aLatticeKernelErrsByLessThanItReports() {
        for (double accuracy : new double[] {1e-2, 1e-9}) {
            check(Metric.squaredEuclidean(), 1, 1e-5, accuracy, true);
            check(Metric.squaredEuclidean(), 2, 1e-3, accuracy, true);
            check(Metric.squaredEuclidean(), 3, 0.1, accuracy, true);
        }
    }

    @Test
    void aLatticeIsAsExactFarFromZero() {
        offset = 1e8;
        check(Metric.squaredEuclidean(), 2, 1e-3, 1e-9, true);
    }

    @Test
    void aPrunedTileMeasuresWhatAWholeOneWould() {
        double epsilon = 1e-4;
        PointGeometry points = Geometry.between(cloud(1100, 2), cloud(1300, 2), Metric.squaredEuclidean());
        double[] levels = IntStream.range(0, 1300)
                .mapToDouble(j -> j % 9 == 0 ? Double.NEGATIVE_INFINITY : 3 * random.nextGaussian())
                .toArray();
        double[] weights = random.doubles(1100).toArray();
        double[] values = random.doubles(1300).toArray();
        withContext(context -> {
            assertThat(PrunedTile.of(points, epsilon, levels, Crew.of(context))).isPresent();
            KernelTile tile = new KernelTile(points, context);
            double[] rowLevels = new double[1100];
            double[] sums = tile.sweep(epsilon, levels, weights, rowLevels);
            Tiles.Measured measured = tile.measure(epsilon, rowLevels, levels, true);
            double[][] moments = tile.moments(epsilon, rowLevels, levels, new double[][] {values});
            Whole whole = Whole.of(points, epsilon, rowLevels, levels, values);
            assertThat(whole.rows).containsExactly(weights, within(1e-11));
            assertThat(measured.rowSums()).containsExactly(whole.rows, within(1e-11));
            assertThat(sums).containsExactly(whole.columns, within(1e-10));
            assertThat(measured.columnSums()).containsExactly(whole.columns, within(1e-10));
            assertThat(measured.cost()).isCloseTo(whole.cost, within(1e-10));
            assertThat(Arrays.stream(moments).mapToDouble(row -> row[1]).toArray())
                    .containsExactly(whole.moments, within(1e-11));
        });
    }

    private void check(Metric metric, int dimension, double epsilon, double accuracy, boolean onLattice) {
        PointGeometry points = Geometry.between(cloud(500, dimension), cloud(700, dimension), metric);
        double[] weights = random.doubles(500, 0, 2.0 / 500).toArray();
        double[] values = random.doubles(700).toArray();
        double[] levels = IntStream.range(0, 700)
                .mapToDouble(j -> 0.1 * Math.sin(5 * points.targets().point(j)[0]) / epsilon + random.nextGaussian())
                .toArray();
        withContext(context -> {
            Crew crew = Crew.of(context);
            Sites sources = Sites.of(points.sources(), weights, metric, crew.workers());
            Sites targets = Sites.unweighted(points.targets(), metric, crew.workers());
            NearKernel kernel = onLattice
                    ? new LatticeKernel(sources, targets, epsilon, accuracy, crew)
                    : new TruncatedKernel(sources, targets, accuracy, crew);
            double[] sorted = targets.byPosition(levels);
            NearKernel.Measured measured = kernel.measure(epsilon, sorted, new LineRule(sources.weights(), 0));
            Whole whole = Whole.of(points, epsilon, sources.byIndex(measured.rowLevels(), 0), levels, values);
            double allowed = measured.error() * Arrays.stream(weights).sum() + 1e-15 / epsilon;
            assertThat(measured.error()).isLessThan(2 * accuracy);
            assertThat(distance(sources.byIndex(measured.rowSums(), 0), whole.rows))
                    .isLessThan(allowed);
            assertThat(distance(targets.byIndex(measured.columnSums(), 0), whole.columns))
                    .isLessThan(allowed);
            assertThat(measured.cost()).isCloseTo(whole.cost, within(3 * allowed));
            double[] means = kernel.means(epsilon, sorted, new double[][] {targets.byPosition(values)})[0];
            Arrays.setAll(means, i -> means[i] * sources.weights()[i]);
            assertThat(distance(sources.byIndex(means, 0), whole.moments)).isLessThan(10 * accuracy);
        });
    }

    /** Half the points are spread out, and the rest are in a tight cluster or repeated. */
    private PointCloud cloud(int size, int dimension) {
        double centre = random.nextDouble();
        return PointCloud.of(Matrix.generate(
                        size,
                        dimension,
                        (i, k) -> i % 2 == 0
                                ? random.nextDouble()
                                : i % 20 == 1 ? 0.5 : centre + 0.01 * random.nextDouble())
                .map(x -> x + offset));
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.abs(a[k] - b[k]))
                .sum();
    }

    private static void withContext(Consumer<SolverContext> test) {
        try (Monge monge = Monge.create()) {
            test.accept(monge.context("test", SolveOptions.defaults()));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Whole(double[] rows, double[] columns, double[] moments, double cost) {
        static Whole of(Geometry geometry, double epsilon, double[] rowLevels, double[] levels, double[] values) {
            double[] rows = new double[rowLevels.length];
            double[] columns = new double[levels.length];
            double[] moments = new double[rows.length];
            double total = 0;
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < columns.length; j++) {
                    double cost = geometry.cost(i, j);
                    double entry = Math.exp(rowLevels[i] + levels[j] - cost / epsilon);
                    rows[i] += entry;
                    columns[j] += entry;
                    moments[i] += entry * values[j];
                    total += entry * cost;
                }
            }
            return new Whole(rows, columns, moments, total);
        }
    }
}
