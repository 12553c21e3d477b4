package io.monge.maps;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.TransportResult;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A map fitted by transport, which also takes points that it has not seen. Immutable, so threads can share it. */
public final class TransportMap {
    private final int dimension;
    private final UnaryOperator<double[]> image;

    private TransportMap(int dimension, UnaryOperator<double[]> image) {
        this.dimension = dimension;
        this.image = image;
    }

    /** For any plan, exact ones included: a point moves as the nearest source that sends mass does. */
    public static TransportMap byNearestSource(PointGeometry points, TransportResult result) {
        requireShape(points, result);
        double[][] sources = points.sources().coordinates().toArray();
        double[][] images = result.barycentricMap();
        int[] senders = IntStream.range(0, sources.length)
                .filter(i -> !Double.isNaN(images[i][0]))
                .toArray();
        if (senders.length == 0) {
            throw new InvalidInputException("no source has an image, so there is no map; move some mass");
        }
        Metric metric = points.metric();
        Map<DoubleBuffer, Integer> fitted = new HashMap<>();
        Arrays.stream(senders).forEach(i -> fitted.put(DoubleBuffer.wrap(sources[i]), i));
        return new TransportMap(points.sources().dimension(), point -> {
            Integer same = fitted.get(DoubleBuffer.wrap(point));
            int nearest = same != null ? same : nearest(point, sources, senders, metric);
            double[] moved = metric.lift(images[nearest]).clone();
            double[] from = metric.lift(sources[nearest]);
            double[] lifted = metric.lift(point);
            Arrays.setAll(moved, k -> moved[k] + (lifted[k] - from[k]));
            return metric.meanOf(moved);
        });
    }

    private static int nearest(double[] point, double[][] sources, int[] senders, Metric metric) {
        int nearest = senders[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i : senders) {
            double cost = metric.cost(point, sources[i]);
            if (cost < least) {
                least = cost;
                nearest = i;
            }
        }
        return nearest;
    }

    /**
     * For entropic transport without constraints: the mean of the targets, weighted by {@code exp((g_j - c(x, y_j)) /
     * epsilon)} for their potential g.
     */
    public static TransportMap entropic(PointGeometry points, TransportResult result, double epsilon) {
        requireShape(points, result);
        if (!(epsilon > 0 && Double.isFinite(epsilon))) {
            throw new InvalidInputException("epsilon is " + epsilon + "; give the one that was solved with");
        }
        Metric metric = points.metric();
        double[][] targets = points.targets().coordinates().toArray();
        double[][] lifted = Arrays.stream(targets).map(metric::lift).toArray(double[][]::new);
        double[] potential = result.potentials().column();
        return new TransportMap(points.sources().dimension(), point -> {
            double[] scores = new double[targets.length];
            Arrays.setAll(scores, j -> potential[j] - metric.cost(point, targets[j]));
            double highest = Arrays.stream(scores).max().orElseThrow();
            Arrays.setAll(scores, j -> Math.exp((scores[j] - highest) / epsilon));
            double total = Sums.of(scores);
            double[] mean = new double[lifted[0].length];
            for (int j = 0; j < targets.length; j++) {
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += scores[j] / total * lifted[j][k];
                }
            }
            return metric.meanOf(mean);
        });
    }

    private static void requireShape(PointGeometry points, TransportResult result) {
        if (result.plan().rows() != points.rows() || result.plan().columns() != points.columns()) {
            throw new InvalidInputException("the result is for other points; give those that were solved");
        }
    }

    /** Each point's image. */
    public double[][] apply(PointCloud points) {
        return partWay(points, 1);
    }

    /** Each point moved this share of the straight way to its image, from 0 to 1. */
    public double[][] partWay(PointCloud points, double share) {
        if (points.dimension() != dimension) {
            throw new InvalidInputException(
                    "the points have " + points.dimension() + " coordinates; give the map's " + dimension);
        } else if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("the share of the way is " + share + "; give one from 0 to 1");
        }
        return IntStream.range(0, points.size())
                .mapToObj(points::point)
                .map(point -> {
                    double[] end = image.apply(point);
                    return IntStream.range(0, dimension)
                            .mapToDouble(k -> (1 - share) * point[k] + share * end[k])
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
