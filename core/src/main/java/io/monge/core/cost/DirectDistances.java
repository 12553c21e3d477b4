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
import java.util.function.Supplier;

/** Costs between points from their coordinates' differences: exact to rounding, and fastest in few dimensions. */
final class DirectDistances implements Supplier<Costs.Cursor> {
    private final CoreKernels kernels;
    private final Metric metric;
    private final PointCloud sources;
    private final int columns;
    private final boolean cityblock;

    /** One array an axis for the SIMD kernels; none for any other metric. */
    private final double[][] sourceAxes;

    /** One array an axis for the SIMD kernels; one array a point for any other metric. */
    private final double[][] targets;

    DirectDistances(PointGeometry geometry, CoreKernels kernels) {
        this.kernels = kernels;
        metric = geometry.metric();
        sources = geometry.sources();
        columns = geometry.columns();
        cityblock = metric.equals(Metric.cityblock());
        if (metric instanceof RadialMetric || cityblock) {
            sourceAxes = byAxis(sources);
            targets = sources == geometry.targets() ? sourceAxes : byAxis(geometry.targets());
        } else {
            sourceAxes = new double[0][];
            targets = geometry.targets().coordinates().toArray();
        }
    }

    @Override
    public Costs.Cursor get() {
        Row buffer = new Row(columns);
        double[] source = new double[sourceAxes.length];
        return row -> {
            double[] out = buffer.makeDense().values();
            for (int k = 0; k < source.length; k++) {
                source[k] = sourceAxes[k][row];
            }
            if (metric instanceof RadialMetric radial) {
                kernels.squaredDistances(source, targets, out, columns);
                radial.ofSquaredDistances(kernels, out, columns);
            } else if (cityblock) {
                kernels.absoluteDistances(source, targets, out, columns);
            } else {
                double[] point = sources.point(row);
                for (int j = 0; j < columns; j++) {
                    out[j] = checked(metric.cost(point, targets[j]), row, j);
                }
            }
            return buffer;
        };
    }

    private static double checked(double cost, int row, int column) {
        if (!Double.isFinite(cost)) {
            throw new InvalidInputException("the metric gave " + Messages.number(cost) + " between source " + row
                    + " and target " + column + "; it must be finite. To bar pairs, use a cost matrix or a constraint");
        }
        return cost;
    }

    private double[][] byAxis(PointCloud cloud) {
        double[][] axes = new double[embed(cloud, 0).length][cloud.size()];
        for (int j = 0; j < cloud.size(); j++) {
            double[] point = embed(cloud, j);
            for (int k = 0; k < axes.length; k++) {
                axes[k][j] = point[k];
            }
        }
        return axes;
    }

    private double[] embed(PointCloud cloud, int index) {
        return metric instanceof RadialMetric radial ? radial.embed(cloud.point(index)) : cloud.point(index);
    }
}
