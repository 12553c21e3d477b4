package io.monge.api.data;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import org.jspecify.annotations.Nullable;

/** A set of points with its name, its points' labels, its coordinates' names, and perhaps weights. Immutable. */
public final class LabelledPoints {
    private final String name;
    private final PointCloud cloud;
    private final Labels labels;
    private final Labels axes;
    private final double @Nullable [] weights;

    private LabelledPoints(String name, PointCloud cloud, Labels labels, Labels axes, double @Nullable [] weights) {
        this.name = name;
        this.cloud = cloud;
        this.labels = labels;
        this.axes = axes;
        this.weights = weights;
    }

    /** Points without weights, with a label for each of them and for each coordinate. */
    public static LabelledPoints of(String name, PointCloud cloud, Labels labels, Labels axes) {
        if (labels.size() != cloud.size() || axes.size() != cloud.dimension()) {
            throw new InvalidInputException("there are " + labels.size() + " labels and " + axes.size() + " axes for "
                    + cloud + "; give one for each point and each coordinate");
        }
        return new LabelledPoints(name, cloud, labels, axes, null);
    }

    /** These points with a weight for each: finite, not negative, and not all zero. */
    public LabelledPoints withWeights(double[] given) {
        return new LabelledPoints(
                name,
                cloud,
                labels,
                axes,
                Margins.ofSource(given, 1).requireShape(cloud.size(), 1).source());
    }

    /** What the set is called, such as its file's name. */
    public String name() {
        return name;
    }

    /** The coordinates. */
    public PointCloud cloud() {
        return cloud;
    }

    /** What each point is called. */
    public Labels labels() {
        return labels;
    }

    /** What each coordinate is called. */
    public Labels axes() {
        return axes;
    }

    /** Whether weights were given. */
    public boolean hasWeights() {
        return weights != null;
    }

    /** A copy of the weights, or equal ones with a total of 1 if none were given. */
    public double[] weights() {
        return weights != null
                ? weights.clone()
                : Margins.uniform(cloud.size(), 1).source();
    }
}
