package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;

/**
 * Another module's value, fit to be broadcast or collected under any {@code spark.serializer}. Spark's Kryo can rebuild
 * neither a record nor an immutable list, so whatever of ours travels as data tells it to use Java's serialization, as
 * this does. Closures always use that.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T extends Serializable>(T value) implements Serializable {
    static <T extends Serializable> List<T> open(List<Parcel<T>> parcels) {
        return parcels.stream().map(Parcel::value).toList();
    }
}
