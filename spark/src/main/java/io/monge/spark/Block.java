package io.monge.spark;

import io.monge.api.geometry.PointCloud;
import java.io.Serializable;

/** Some points with their weights, in a form that can travel. */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record Block(int index, double[][] points, double[] weights) implements Serializable {
    PointCloud cloud() {
        return PointCloud.of(points);
    }
}
