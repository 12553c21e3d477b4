package io.monge.api.compute;

import java.util.List;

/**
 * The engine's threads. Work is cut into ranges in a way that depends only on the arguments and the thread count, so
 * combining the ranges' results in order gives the same bits on every run. Calls may nest. The engine implements this
 * interface, and later releases may add methods to it.
 */
public interface Workers {
    /** How many ranges may run at once. */
    int threads();

    /**
     * Runs the task on consecutive ranges that cover {@code [0, items)}, and returns its results in their order. What
     * a range throws is rethrown here once the others have ended.
     *
     * @param workPerItem roughly the arithmetic operations for one item; small jobs stay on the calling thread
     */
    <T> List<T> map(int items, long workPerItem, RangeFunction<T> task);

    /** As {@link #map}, for a task without a result. */
    default void forEach(int items, long workPerItem, RangeTask task) {
        map(items, workPerItem, (from, to) -> {
            task.run(from, to);
            return true;
        });
    }

    /** As {@link #map}, for a task that returns a new vector: gives their sum. */
    default double[] sum(int items, long workPerItem, RangeFunction<double[]> task) {
        List<double[]> parts = map(items, workPerItem, task);
        double[] total = parts.get(0);
        for (double[] part : parts.subList(1, parts.size())) {
            for (int k = 0; k < total.length; k++) {
                total[k] += part[k];
            }
        }
        return total;
    }

    /**
     * Work on the items in {@code [from, to)}, with a result.
     *
     * @param <T> the result
     */
    @FunctionalInterface
    interface RangeFunction<T> {
        /** Does the work. */
        T apply(int from, int to);
    }

    /** Work on the items in {@code [from, to)}. */
    @FunctionalInterface
    interface RangeTask {
        /** Does the work. */
        void run(int from, int to);
    }
}
