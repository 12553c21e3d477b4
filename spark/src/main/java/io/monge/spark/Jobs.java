package io.monge.spark;

import io.monge.api.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** The habits that keep thousands of Spark jobs bounded and their errors readable. */
final class Jobs {
    private Jobs() {}

    static JavaSparkContext spark(JavaRDD<?> any) {
        return JavaSparkContext.fromSparkContext(any.context());
    }

    /** Runs a job with a broadcast that is destroyed afterwards. */
    static <V, R> R sharing(JavaRDD<?> data, V value, java.util.function.Function<Broadcast<V>, R> job) {
        Broadcast<V> shared = spark(data).broadcast(value);
        try {
            return job.apply(shared);
        } finally {
            shared.destroy(false);
        }
    }

    /** Runs the work, and throws a refusal from inside a task as itself. */
    static <R> R refusing(Supplier<R> work) {
        try {
            return work.get();
        } catch (Exception e) { // Scala throws SparkException without declaring it.
            for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInputException) {
                    throw new InvalidInputException(String.valueOf(cause.getMessage()), e);
                }
            }
            throw e;
        }
    }

    static double[] sum(List<double[]> vectors) {
        double[] total = new double[vectors.get(0).length];
        vectors.forEach(vector -> Arrays.setAll(total, k -> total[k] + vector[k]));
        return total;
    }
}
