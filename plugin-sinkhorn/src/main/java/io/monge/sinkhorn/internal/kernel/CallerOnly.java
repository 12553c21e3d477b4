package io.monge.sinkhorn.internal.kernel;

import io.monge.api.compute.Workers;
import java.util.List;

/** Works on the caller's thread, for results that outlive their engine. */
public final class CallerOnly implements Workers {
    @Override
    public int threads() {
        return 1;
    }

    @Override
    public <T> List<T> map(int items, long workPerItem, RangeFunction<T> task) {
        return List.of(task.apply(0, items));
    }
}
