package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.Optional;

/** Two point clouds and a metric. The costs are stored only where that is faster and fits the memory budget. */
public final class PointGeometry implements Geometry {
    /** Squares of distances outside this range, or its reciprocal, leave the range of float64. */
    private static final double LARGEST_EXTENT = 1e140;

    private final PointCloud sources;
    private final PointCloud targets;
    private final Metric metric;

    PointGeometry(PointCloud sources, PointCloud targets, Metric metric) {
        if (sources.dimension() != targets.dimension()) {
            throw new InvalidInputException("the source points have " + sources.dimension()
                    + " coordinates but the target points have " + targets.dimension()
                    + "; give both sides the same columns");
        }
        this.sources = sources;
        this.targets = targets;
        this.metric = metric;
        if (metric instanceof RadialMetric radial) {
            requireMeasurable(radial);
        }
    }

    /** The points that the rows stand for. */
    public PointCloud sources() {
        return sources;
    }

    /** The points that the columns stand for. */
    public PointCloud targets() {
        return targets;
    }

    /** The cost between two points. */
    public Metric metric() {
        return metric;
    }

    /** Whether the points lie on a line and the cost is convex, so that the monotone plan is optimal. */
    public boolean isConvexOnLine() {
        return sources.dimension() == 1 && metric.isConvexOnLine();
    }

    @Override
    public int rows() {
        return sources.size();
    }

    @Override
    public int columns() {
        return targets.size();
    }

    @Override
    public double cost(int row, int column) {
        return metric.cost(sources.point(row), targets.point(column));
    }

    @Override
    public boolean hasBarredPairs() {
        return false;
    }

    @Override
    public Optional<PointGeometry> points() {
        return Optional.of(this);
    }

    /** Refuses points whose costs would overflow to "barred", or all underflow to zero. */
    private void requireMeasurable(RadialMetric radial) {
        double[] origin = embed(radial, sources.point(0), 0, "source");
        double extent = Math.max(extent(radial, sources, origin, "source"), extent(radial, targets, origin, "target"));
        double largest = radial.ofSquaredDistance(4.0 * origin.length * extent * extent);
        boolean inRange = extent < LARGEST_EXTENT && extent > 1 / LARGEST_EXTENT && largest < 1e300 && largest > 1e-280;
        if (extent > 0 && !inRange) {
            throw new InvalidInputException("the points spread over about " + Messages.number(extent, 2) + ", so their "
                    + metric + " costs leave the range of float64; rescale the coordinates");
        }
    }

    private static double extent(RadialMetric radial, PointCloud cloud, double[] origin, String side) {
        double extent = 0;
        double[] point = new double[cloud.dimension()];
        for (int i = 0; i < cloud.size(); i++) {
            cloud.coordinates().copyRow(i, point);
            extent = farthest(embed(radial, point, i, side), origin, extent);
        }
        return extent;
    }

    private static double farthest(double[] point, double[] origin, double soFar) {
        double farthest = soFar;
        for (int k = 0; k < point.length; k++) {
            double distance = Math.abs(point[k] - origin[k]);
            if (distance > farthest) {
                farthest = distance;
            }
        }
        return farthest;
    }

    private static double[] embed(RadialMetric radial, double[] point, int index, String side) {
        try {
            return radial.embed(point);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(side + " point " + index + " (from 0): " + e.getMessage(), e);
        }
    }
}
