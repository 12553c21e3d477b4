package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function0;
import org.jspecify.annotations.Nullable;

/** State that stays in an executor between jobs, in a cached partition. Only its recipe travels; if lost, it is made anew. */
@DefaultSerializer(JavaSerializer.class)
final class Resident<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Function0<T> recipe;
    private transient @Nullable T state;

    Resident(Function0<T> recipe) {
        this.recipe = recipe;
    }

    synchronized <R> R apply(Function<T, R> task) throws Exception {
        if (state == null) {
            state = recipe.call();
        }
        return task.call(state);
    }
}
