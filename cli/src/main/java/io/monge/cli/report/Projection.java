package io.monge.cli.report;

import io.monge.api.compute.Ranking;
import io.monge.api.data.Labels;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts points on the page: as they are in two dimensions, and on their first two principal components in more. */
final class Projection {
    /** How many points of a cloud are drawn. */
    static final int POINTS = 1500;

    private static final int POWER_STEPS = 30;

    private final List<String> names;
    private final double[][] directions;
    private final double[] centre;
    private final double radius;

    Projection(List<String> names, List<PointCloud> clouds) {
        int dimension = clouds.get(0).dimension();
        // A map has north at the top.
        int turn = names.size() == 2 && names.get(0).matches("(?i)(.*[^a-z])?lat(itude)?([^a-z].*)?") ? 1 : 0;
        this.names = turn == 1 ? List.of(names.get(1), names.get(0)) : names;
        radius = clouds.stream().anyMatch(cloud -> cloud.size() > 300) ? 2 : 3.5;
        centre = new double[dimension];
        directions = new double[2][dimension];
        if (dimension <= 2) {
            IntStream.range(0, dimension).forEach(k -> directions[k][k ^ turn] = 1);
            return;
        }
        List<double[]> points = clouds.stream()
                .flatMap(cloud -> Arrays.stream(sample(cloud.size(), 300)).mapToObj(cloud::point))
                .toList();
        points.forEach(point -> add(1.0 / points.size(), point, centre));
        points.forEach(point -> add(-1, centre, point));
        for (int k = 0; k < 2; k++) {
            double[] direction = new Random(k).doubles(dimension).toArray();
            for (int step = 0; step < POWER_STEPS; step++) {
                double[] next = new double[dimension];
                for (double[] point : points) {
                    add(dot(point, direction), point, next);
                }
                add(-dot(next, directions[0]), directions[0], next);
                double length = Math.sqrt(dot(next, next));
                direction = Arrays.stream(next)
                        .map(value -> length > 0 ? value / length : 0)
                        .toArray();
            }
            directions[k] = direction;
        }
    }

    /** At most {@code most} evenly spaced indices below {@code size}. */
    static int[] sample(int size, int most) {
        int count = Math.min(size, most);
        return IntStream.range(0, count)
                .map(k -> (int) ((long) k * size / count))
                .toArray();
    }

    double[] of(PointCloud cloud, int index) {
        double[] point = cloud.point(index);
        add(-1, centre, point);
        return new double[] {dot(point, directions[0]), dot(point, directions[1])};
    }

    /** A cloud's indices from left to right. */
    int[] order(PointCloud cloud) {
        return Ranking.ascending(IntStream.range(0, cloud.size())
                .mapToDouble(i -> of(cloud, i)[0])
                .toArray());
    }

    Chart chart() {
        return centre.length > 2
                ? new Chart("first principal component", "second principal component", false)
                : new Chart(names.isEmpty() ? "" : names.get(0), names.size() < 2 ? "" : names.get(1), false);
    }

    /** Draws those of a cloud's points that {@code shown} accepts, or an even sample of them. */
    void scatter(Chart chart, PointCloud cloud, IntPredicate shown, Labels labels, String colour) {
        int[] indices = IntStream.range(0, cloud.size()).filter(shown).toArray();
        for (int k : sample(indices.length, POINTS)) {
            double[] place = of(cloud, indices[k]);
            chart.dot(place[0], place[1], radius, colour, labels.get(indices[k]));
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static void add(double factor, double[] values, double[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += factor * values[k];
        }
    }
}
