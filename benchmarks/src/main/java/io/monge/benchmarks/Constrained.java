package io.monge.benchmarks;

import io.monge.api.Problem;
import io.monge.api.compute.Ranking;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.Frobenius;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.core.constraint.Quotas;
import io.monge.order.Cell;
import io.monge.order.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Problems in the plane with one kind of constraint each, chosen so that it binds. */
final class Constrained {
    static final List<String> NAMES = List.of(
            "none",
            "capacity",
            "forbid",
            "1 budget",
            "3 budgets",
            "10 budgets",
            "martingale",
            "quotas",
            "caps by column",
            "ranges",
            "frobenius",
            "order");

    /** Random coefficients average a half, and a budget allows this much. */
    static final double BUDGET = 0.4;

    /** A quota allows this many times the share that independence would give. */
    static final double QUOTA = 1.5;

    /** The sources are in this many strips, and so are the targets unless each is a group by itself. */
    static final int STRIPS = 4;

    final PointGeometry points;
    final List<Matrix> budgets;
    private final String name;
    private final int size;

    Constrained(String name, int size, int seed) {
        this.name = name;
        this.size = size;
        Random random = new Random(seed);
        Matrix targets = Matrix.generate(size, 2, (i, k) -> 0.5 + 0.15 * random.nextGaussian());
        // For a martingale, each source is a mean of three targets.
        PointCloud sources = PointCloud.of(Matrix.generate(
                size,
                2,
                (i, k) -> name.equals("martingale")
                        ? 0.6 * targets.get(i, k)
                                + 0.3 * targets.get((i + 1) % size, k)
                                + 0.1 * targets.get((i + 2) % size, k)
                        : random.nextDouble()));
        points = Geometry.between(
                sources,
                PointCloud.of(targets),
                name.equals("martingale") ? Metric.euclidean() : Metric.squaredEuclidean());
        budgets = IntStream.range(0, name.contains("budget") ? Integer.parseInt(name.split(" ", -1)[0]) : 0)
                .mapToObj(k -> Matrix.generate(size, size, (i, j) -> random.nextDouble()))
                .toList();
    }

    Problem<TransportResult> with(Optional<Regularization> term) {
        Transport free = Transport.between(points.sources(), points.targets(), points.metric());
        if (name.equals("ranges")) {
            double[] even = free.margins().source();
            FlexibleTransport ranged = FlexibleTransport.of(
                    free.geometry(),
                    MarginRule.between(times(even, 0.5), times(even, 1.5)),
                    MarginRule.between(times(even, 0.9), times(even, 1.2)));
            return term.map(ranged::regularizedBy).orElse(ranged);
        }
        return term.map(free::regularizedBy)
                .orElse(free)
                .subjectTo(constraints().toArray(Constraint[]::new));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private List<Constraint> constraints() {
        return switch (name) {
            case "capacity" -> List.of(Capacity.atMost(0.02 / size));
            case "forbid" ->
                List.of(Forbid.where(Matrix.generate(size, size, (i, j) -> (31 * i + 17 * j) % 10 < 3 ? 1 : 0)));
            case "martingale" -> List.of(Martingale.constraint());
            case "quotas" ->
                List.of(Quotas.of(names(strips(points.sources())), names(strips(points.targets())))
                        .atMost(Quotas.EACH, Quotas.EACH, QUOTA / STRIPS / STRIPS));
            case "caps by column" ->
                List.of(Quotas.of(
                                names(strips(points.sources())),
                                names(IntStream.range(0, size).toArray()))
                        .atMost(Quotas.EACH, Quotas.EACH, QUOTA / STRIPS / size));
            case "frobenius" -> List.of(Frobenius.atMost(3.0 / size));
            case "order" -> List.of(Order.largest(new Cell(0, 0), new Cell(1, 1), new Cell(2, 2)));
            default ->
                budgets.stream().map(matrix -> Linear.atMost(matrix, BUDGET)).toList();
        };
    }

    /** Each point's strip, from left to right, with as many points in each. */
    static int[] strips(PointCloud cloud) {
        int[] order = Ranking.ascending(cloud.coordinates().transposed().toArray()[0]);
        int[] strips = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            strips[order[rank]] = rank * STRIPS / order.length;
        }
        return strips;
    }

    private static List<String> names(int[] groups) {
        return IntStream.of(groups).mapToObj(String::valueOf).toList();
    }
}
