package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.geometry.PointCloud;
import java.io.Serializable;

/** Some points with their weights, in a form that can travel. */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
@DefaultSerializer(JavaSerializer.class)
record PointBlock(int index, double[][] points, double[] weights) implements Serializable {
    PointCloud cloud() {
        return PointCloud.of(points);
    }
}
