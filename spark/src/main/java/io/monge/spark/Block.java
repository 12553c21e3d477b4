package io.monge.spark;

import java.io.Serializable;
import io.monge.api.geometry.PointCloud;
/** Some points with their weights, in a form that can travel. */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record Block(int index, double[][] points, double[] weights) implements Serializable {
    PointCloud cloud() { return PointCloud.of(points); }
}
