package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointTree;
import io.monge.api.geometry.RadialMetric;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The points of a cloud that have weight, listed by their positions in a tree. */
public final class Sites {
    /** A cell is split if it is this many times as wide as the median. */
    private static final double WIDE = 1.5;

    /** The most points in one of the tree's smallest cells. */
    private static final int SMALL_CELL = 16;

    private static final int MOST_GROWTH = 3;
    private static final double RAY = 12;

    final PointTree tree;
    final RadialMetric metric;

    /** The embedded coordinates, along each of three axes. */
    final double[][] axes = new double[3][];

    private final PointCloud cloud;
    private final int[] indices;
    private final double[] weights;

    private Sites(PointCloud cloud, double[] allWeights, RadialMetric metric, Workers workers) {
        this.cloud = cloud;
        this.metric = metric;
        int[] kept =
                IntStream.range(0, cloud.size()).filter(k -> allWeights[k] > 0).toArray();
        tree = PointTree.of(kept.length == cloud.size() ? cloud : cloud.select(kept), metric, workers);
        indices = new int[kept.length];
        Arrays.setAll(indices, position -> kept[tree.index(position)]);
        weights = byPosition(allWeights);
        Arrays.setAll(axes, axis -> IntStream.range(0, kept.length)
                .mapToDouble(position -> tree.coordinate(position, axis))
                .toArray());
    }

    /** The sites of a cloud that {@linkplain PointTree#suits suits} a tree, and has some weight. */
    public static Sites of(PointCloud cloud, double[] weights, Metric metric, Workers workers) {
        return new Sites(cloud, weights, (RadialMetric) metric, workers);
    }

    /** Sites at which something is only evaluated. */
    static Sites unweighted(PointCloud cloud, Metric metric, Workers workers) {
        double[] ones = new double[cloud.size()];
        Arrays.fill(ones, 1);
        return of(cloud, ones, metric, workers);
    }

    /**
     * These sites if there are few enough, and otherwise the means of a power of two of the tree's cells. Cells much wider
     * than most are split further, since a stray point that is merged with distant ones would start far from its level.
     */
    public Sites merged(int cells, Workers workers) {
        if (size() < 2L * cells) {
            return this;
        }
        double[] widths = IntStream.range(0, cells)
                .mapToDouble(cell -> width(start(cell, cells), start(cell + 1, cells)))
                .sorted()
                .toArray();
        int[] ends = ends(cells, WIDE * widths[cells / 2]);
        for (int wider = cells / 4; ends.length > (long) MOST_GROWTH * cells; wider /= 2) {
            ends = ends(cells, widths[cells - 1 - wider]);
        }
        return 2L * ends.length > size() ? this : means(ends, workers);
    }

    private int start(long cell, long cells) {
        return (int) (size() * cell / cells);
    }

    /** The first position of the small cell that holds a position. */
    int startOfCell(int position) {
        return start(cellOf(position), smallCells());
    }

    /** The position after the last of that cell. */
    int endOfCell(int position) {
        return start(cellOf(position) + 1, smallCells());
    }

    private long cellOf(int position) {
        return ((position + 1) * smallCells() - 1) / size();
    }

    private long smallCells() {
        return Math.max(1, 2L * Integer.highestOneBit((size() - 1) / SMALL_CELL));
    }

    private int[] ends(int cells, double widest) {
        IntStream.Builder ends = IntStream.builder();
        for (int cell = 0; cell < cells; cell++) {
            split(cell, cells, widest, ends);
        }
        return ends.build().toArray();
    }

    private void split(long cell, long cells, double widest, IntStream.Builder ends) {
        int from = start(cell, cells);
        int to = start(cell + 1, cells);
        if (width(from, to) > widest) {
            split(2 * cell, 2 * cells, widest, ends);
            split(2 * cell + 1, 2 * cells, widest, ends);
        } else if (to > from) {
            ends.add(to);
        }
    }

    /** The longest side of the box round a run of positions. */
    private double width(int from, int to) {
        double width = 0;
        for (double[] axis : axes) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int position = from; position < to; position++) {
                low = Math.min(low, axis[position]);
                high = Math.max(high, axis[position]);
            }
            width = Math.max(width, high - low);
        }
        return width;
    }

    private Sites means(int[] ends, Workers workers) {
        double[] totals = new double[ends.length];
        Matrix means = Matrix.ofRows(ends.length, dimension(), (cell, out) -> {
            int from = cell == 0 ? 0 : ends[cell - 1];
            totals[cell] = Arrays.stream(weights, from, ends[cell]).sum();
            System.arraycopy(mean(from, ends[cell], totals[cell]), 0, out, 0, dimension());
        });
        return of(PointCloud.of(means), totals, metric, workers);
    }

    private double[] mean(int from, int to, double total) {
        double[] first = cloud.point(indices[from]);
        double[] average = new double[metric.lift(first).length];
        for (int position = from; position < to; position++) {
            double[] lifted = metric.lift(cloud.point(indices[position]));
            for (int k = 0; k < average.length; k++) {
                average[k] += weights[position] / total * lifted[k];
            }
        }
        double[] mean = metric.meanOf(average);
        return Double.isNaN(mean[0]) ? first : mean;
    }

    public int size() {
        return indices.length;
    }

    /** Whether the cost is the squared Euclidean distance. */
    public boolean isGaussian() {
        return metric.equals(Metric.squaredEuclidean());
    }

    /**
     * How many times more partners a point needs than under the squared distance, for merged points to resolve the plan.
     * Under a cost like the distance itself they lie along a thin ray, and cells are round.
     */
    public double elongation() {
        return isGaussian() ? 1 : RAY;
    }

    int dimension() {
        return cloud.dimension();
    }

    /** The weights, by position, which the caller must not change. */
    public double[] weights() {
        return weights;
    }

    /** The index, in the cloud, of the point at a position. */
    public int index(int position) {
        return indices[position];
    }

    /** The point with an index in the cloud, as the metric embeds it in three dimensions. */
    public double[] embedded(int index) {
        return Arrays.copyOf(metric.embed(cloud.point(index)), 3);
    }

    /** The costs from an {@linkplain #embedded embedded} point, by position. */
    public double[] costsFrom(double[] point, Kernels kernels) {
        double[] costs = new double[size()];
        for (int axis = 0; axis < 3; axis++) {
            for (int k = 0; k < costs.length; k++) {
                costs[k] += (point[axis] - axes[axis][k]) * (point[axis] - axes[axis][k]);
            }
        }
        metric.ofSquaredDistances(kernels, costs, costs.length);
        return costs;
    }

    /** For each of the cloud's points, its position; -1 for one without weight. */
    public int[] positions() {
        int[] positions = new int[cloud.size()];
        Arrays.fill(positions, -1);
        for (int position = 0; position < indices.length; position++) {
            positions[indices[position]] = position;
        }
        return positions;
    }

    /** Values that are listed as the cloud's points are, listed by position. */
    public double[] byPosition(double[] byIndex) {
        return Arrays.stream(indices).mapToDouble(index -> byIndex[index]).toArray();
    }

    /** The inverse of {@link #byPosition}, with the given value for the points without weight. */
    public double[] byIndex(double[] byPosition, double absent) {
        double[] values = new double[cloud.size()];
        Arrays.fill(values, absent);
        for (int position = 0; position < indices.length; position++) {
            values[indices[position]] = byPosition[position];
        }
        return values;
    }
}
