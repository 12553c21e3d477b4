package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Workers;

/**
 * Points in up to three dimensions, arranged so that a source's cheapest targets can be found without looking at most
 * of them. It is a k-d tree; a {@link TreeSearch} asks it questions. Immutable. It needs API revision 4.
 *
 * <p>The tree gives each point a <em>position</em>, and points that are near in position are near in space. For any
 * depth k, the positions from {@code size * c / 2^k} up to {@code size * (c + 1) / 2^k}, rounded down, are a cell of
 * space, so merging runs of positions makes a coarser cloud.
 */
public final class PointTree {
    /** The memory that a tree and one search on it take for each point, at most. */
    public static final int BYTES_PER_POINT = 80;

    private static final int LEAF = 16;

    final SlopedMetric metric;

    /** Three for each position. */
    final double[] coordinates;

    /** The nodes are numbered from 1, with k's children at 2k and 2k + 1; the leaves are at this depth. */
    final int depth;

    final double[] boxes;

    private final int[] order;

    private PointTree(double[] coordinates, SlopedMetric metric, Workers workers) {
        this.metric = metric;
        this.coordinates = coordinates;
        order = MedianSplit.sort(coordinates, workers);
        depth = Integer.SIZE - Integer.numberOfLeadingZeros((order.length - 1) / LEAF);
        boxes = new double[Boxes.STRIDE * (2 << depth)];
        forEachNode(workers, (from, to) -> {
            Boxes builder = new Boxes(coordinates, boxes);
            for (int node = from; node < to; node++) {
                builder.enclose(node, start(node), end(node));
            }
        });
    }

    /**
     * Whether trees can be made of both sides: they have at most three coordinates, and the metric is a built-in one
     * other than cityblock.
     */
    public static boolean suits(PointGeometry geometry) {
        return suits(geometry.targets(), geometry.metric());
    }

    private static boolean suits(PointCloud points, Metric metric) {
        return metric instanceof SlopedMetric && points.dimension() <= 3;
    }

    /**
     * The tree of one side of a geometry that {@linkplain #suits suits}.
     *
     * @throws InvalidInputException if the points or the metric do not suit a tree
     */
    public static PointTree of(PointCloud points, Metric metric, Workers workers) {
        if (!suits(points, metric)) {
            throw new InvalidInputException("there is no tree for " + points + " under the metric " + metric
                    + "; ask PointTree.suits first, and read whole rows of costs where it says no");
        }
        SlopedMetric sloped = (SlopedMetric) metric;
        double[] coordinates = new double[Math.multiplyExact(3, points.size())];
        for (int k = 0; k < points.size(); k++) {
            double[] point = sloped.embed(points.point(k));
            System.arraycopy(point, 0, coordinates, 3 * k, point.length);
        }
        return new PointTree(coordinates, sloped, workers);
    }

    /** The number of points. */
    public int size() {
        return order.length;
    }

    /** The index, in the cloud, of the point at a position. */
    public int index(int position) {
        return order[position];
    }

    /** One of three coordinates of the point at a position, as the metric {@linkplain RadialMetric#embed embeds} it. */
    public double coordinate(int position, int axis) {
        return coordinates[3 * position + axis];
    }

    /** The cost between the point at a position and one of another tree with the same metric. */
    public double cost(int position, PointTree other, int otherPosition) {
        double x = coordinates[3 * position] - other.coordinates[3 * otherPosition];
        double y = coordinates[3 * position + 1] - other.coordinates[3 * otherPosition + 1];
        double z = coordinates[3 * position + 2] - other.coordinates[3 * otherPosition + 2];
        return metric.ofSquaredDistance(x * x + y * y + z * z);
    }

    /** Values that are listed as the cloud's points are, listed by position. */
    public double[] byPosition(double[] byIndex) {
        double[] values = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            values[k] = byIndex[order[k]];
        }
        return values;
    }

    /** The inverse of {@link #byPosition}. */
    public double[] byIndex(double[] byPosition) {
        double[] values = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            values[order[k]] = byPosition[k];
        }
        return values;
    }

    int start(int node) {
        int level = level(node);
        return MedianSplit.start(order.length, level, node - (1L << level));
    }

    int end(int node) {
        int level = level(node);
        return MedianSplit.start(order.length, level, node + 1 - (1L << level));
    }

    /** Runs a task on ranges of nodes that together are all of them. */
    void forEachNode(Workers workers, Workers.RangeTask task) {
        workers.forEach(depth + 1, 10L * order.length, (from, to) -> task.run(1 << from, 1 << to));
    }

    private static int level(int node) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node);
    }
}
