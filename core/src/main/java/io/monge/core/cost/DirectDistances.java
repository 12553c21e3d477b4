package io.monge.core.cost;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.geometry.Row;
import io.monge.core.kernel.CoreKernels;
import java.util.Arrays;
import java.util.function.Supplier;

/** Costs between points from their coordinates' differences: exact to rounding, and fastest in few dimensions. */
final class DirectDistances implements Supplier<Costs.Cursor> {
    private final CoreKernels kernels;
    private final Metric metric;
    private final double[][] sources;
    private final int columns;

    /** One array an axis for the SIMD kernels; one array a point for any other metric. */
    private final double[][] targets;

    DirectDistances(PointGeometry geometry, CoreKernels kernels) {
        this.kernels = kernels;
        metric = geometry.metric();
        columns = geometry.columns();
        sources = embed(geometry.sources());
        double[][] points = embed(geometry.targets());
        targets = metric instanceof RadialMetric || metric.equals(Metric.cityblock()) ? transpose(points) : points;
    }

    @Override
    public Costs.Cursor get() {
        Row buffer = new Row(columns);
        boolean cityblock = metric.equals(Metric.cityblock());
        return row -> {
            double[] out = buffer.makeDense().values();
            if (metric instanceof RadialMetric radial) {
                kernels.squaredDistances(sources[row], targets, out, columns);
                radial.ofSquaredDistances(kernels, out, columns);
            } else if (cityblock) {
                kernels.absoluteDistances(sources[row], targets, out, columns);
            } else {
                for (int j = 0; j < columns; j++) {
                    out[j] = checkedCost(row, j);
                }
            }
            return buffer;
        };
    }

    private double checkedCost(int row, int column) {
        double cost = metric.cost(sources[row], targets[column]);
        if (!Double.isFinite(cost)) {
            throw new InvalidInputException("the metric gave " + Messages.number(cost) + " between source " + row
                    + " and target " + column + "; it must be finite. To bar pairs, use a cost matrix or a constraint");
        }
        return cost;
    }

    private double[][] embed(PointCloud cloud) {
        double[][] points = new double[cloud.size()][];
        Arrays.setAll(
                points, i -> metric instanceof RadialMetric radial ? radial.embed(cloud.point(i)) : cloud.point(i));
        return points;
    }

    private static double[][] transpose(double[][] points) {
        double[][] axes = new double[points[0].length][points.length];
        for (int j = 0; j < points.length; j++) {
            for (int k = 0; k < axes.length; k++) {
                axes[k][j] = points[j][k];
            }
        }
        return axes;
    }
}
