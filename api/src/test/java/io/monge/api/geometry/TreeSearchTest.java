package io.monge.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tree against a pass over every pair. */
class TreeSearchTest {
    private static final Workers CALLER = new Workers() {
        @Override
        public int threads() {
            return 1;
        }

        @Override
        public <T> List<T> map(int items, long workPerItem, RangeFunction<T> task) {
            return List.of(task.apply(0, items));
        }
    };

    private static final List<Metric> METRICS = List.of(
            Metric.squaredEuclidean(),
            Metric.euclidean(),
            Metric.power(0.5),
            Metric.power(1.5),
            Metric.power(4),
            Metric.hinge(0.3, 5, 2),
            Metric.cosine(),
            Metric.haversine());

    @Test
    void findsWhatAFullPassFinds() {
        for (int seed = 0; seed < 480; seed++) {
            Random random = new Random(seed);
            Metric metric = METRICS.get(seed % METRICS.size());
            int dimension = metric.equals(Metric.haversine()) ? 2 : 1 + random.nextInt(3);
            double unit = metric.equals(Metric.haversine()) ? 20 : Math.pow(10, 10 * (random.nextInt(5) - 2));
            double offset = metric.equals(Metric.haversine()) || random.nextBoolean() ? 0.1 : 1e6;
            PointCloud x = cloud(random, 40, dimension, unit, offset);
            PointCloud y = cloud(random, 1 + random.nextInt(700), dimension, unit, offset);
            PointTree sources = PointTree.of(x, metric, CALLER);
            PointTree targets = PointTree.of(y, metric, CALLER);
            double[] potential = potential(random, sources, targets);
            TreeSearch search = TreeSearch.of(targets, potential, CALLER);
            for (int k = 0; k < potential.length / 10; k++) {
                int lowered = random.nextInt(potential.length);
                potential[lowered] -= random.nextBoolean() ? targets.cost(0, sources, 0) : Double.POSITIVE_INFINITY;
            }
            double[] transform = search.transform(sources, CALLER, () -> {});
            for (int i = 0; i < sources.size(); i++) {
                assertThat(sources.cost(i, targets, 0))
                        .isEqualTo(metric.cost(x.point(sources.index(i)), y.point(targets.index(0))));
                compare("seed " + seed, search.cursor(sources), i, sources, targets, potential, transform[i]);
            }
        }
    }

    private static void compare(
            String name,
            TreeSearch.Cursor cursor,
            int source,
            PointTree sources,
            PointTree targets,
            double[] potential,
            double transform) {
        double[] net = new double[potential.length];
        Arrays.setAll(net, j -> sources.cost(source, targets, j) - potential[j]);
        double[] sorted = Arrays.stream(net).filter(Double::isFinite).sorted().toArray();
        double rounding = 1e-12
                * IntStream.range(0, net.length)
                        .filter(j -> Double.isFinite(net[j]))
                        .mapToDouble(j -> Math.abs(net[j]) + Math.abs(potential[j]))
                        .max()
                        .orElseThrow();
        assertThat(transform).as(name).isBetween(sorted[0] - rounding, sorted[0]);

        double[] unlisted = net.clone();
        int found = cursor.cheapest(source, 5, Double.POSITIVE_INFINITY);
        assertThat(found).as(name).isEqualTo(Math.min(5, sorted.length));
        for (int rank = 0; rank < found; rank++) {
            assertThat(cursor.netCost(rank))
                    .as(name)
                    .isEqualTo(net[cursor.target(rank)])
                    .isBetween(sorted[rank], sorted[rank] + rounding);
            unlisted[cursor.target(rank)] = Double.POSITIVE_INFINITY;
        }
        assertThat(Arrays.stream(unlisted).min().orElseThrow()).as(name).isGreaterThanOrEqualTo(cursor.rest());

        double limit = sorted[sorted.length / 8];
        cursor.forEachRunBelow(source, limit, (from, to) -> Arrays.fill(net, from, to, Double.POSITIVE_INFINITY));
        assertThat(cursor.rest())
                .as(name)
                .isBetween(limit, Arrays.stream(net).min().orElseThrow());
    }

    @Test
    void looksAtFewTargetsHoweverFarTheMassTravels() {
        Random random = new Random(1);
        double[][] x = new double[20_000][];
        Arrays.setAll(x, k -> new double[] {random.nextDouble(), random.nextDouble()});
        double[][] y = Arrays.stream(x)
                .map(point -> new double[] {50 + 3 * point[0], 3 * point[1]})
                .toArray(double[][]::new);
        PointTree sources = PointTree.of(PointCloud.of(x), Metric.squaredEuclidean(), CALLER);
        PointTree targets = PointTree.of(PointCloud.of(y), Metric.squaredEuclidean(), CALLER);
        // The potential under which each source's own image is its cheapest target.
        double[] potential = Arrays.stream(y)
                .mapToDouble(p -> p[0] * p[0] + p[1] * p[1] - ((p[0] - 50) * (p[0] - 50) + p[1] * p[1]) / 3)
                .toArray();
        TreeSearch.Cursor cursor =
                TreeSearch.of(targets, targets.byPosition(potential), CALLER).cursor(sources);
        for (int i = 0; i < x.length; i++) {
            cursor.cheapest(i, 1, Double.POSITIVE_INFINITY);
            assertThat(targets.index(cursor.target(0))).isEqualTo(sources.index(i));
        }
        assertThat(cursor.visited()).isLessThan((long) x.length * y.length / 100);
    }

    @Test
    void refusesWhatItCannotBound() {
        PointCloud plane = PointCloud.of(new double[][] {{0, 1}, {2, 3}});
        assertThat(PointTree.suits(Geometry.between(plane, plane, Metric.cityblock())))
                .isFalse();
        assertThatThrownBy(() -> PointTree.of(plane, Metric.cityblock(), CALLER))
                .isInstanceOf(InvalidInputException.class);
        PointTree tree = PointTree.of(plane, Metric.euclidean(), CALLER);
        assertThatThrownBy(() -> TreeSearch.of(tree, new double[] {0, Double.NaN}, CALLER))
                .isInstanceOf(InvalidInputException.class);
    }

    /** Scattered, on a coarse lattice with many repeats, or along a slanted line. */
    private static PointCloud cloud(Random random, int size, int dimension, double unit, double offset) {
        int kind = random.nextInt(3);
        return PointCloud.of(Matrix.ofRows(size, dimension, (i, out) -> {
            double along = random.nextDouble();
            for (int k = 0; k < dimension; k++) {
                double place =
                        kind == 0 ? 8 * random.nextDouble() - 4 : kind == 1 ? random.nextInt(5) : along * (k + 1);
                out[k] = unit * (offset + place);
            }
        }));
    }

    /** Zero, noise, or the cost from one source, under which all of that source's net costs tie. */
    private static double[] potential(Random random, PointTree sources, PointTree targets) {
        int kind = random.nextInt(3);
        return IntStream.range(0, targets.size())
                .mapToDouble(j -> sources.cost(0, targets, j) * (kind == 0 ? 0 : kind == 1 ? random.nextGaussian() : 1))
                .toArray();
    }
}
