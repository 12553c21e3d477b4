package io.monge.core;

import io.monge.api.ProgressListener;
import io.monge.api.compute.Workers;
import io.monge.core.kernel.CoreKernels;
import io.monge.core.run.PoolWorkers;
import java.util.List;

/** What an engine gives each of its runs. */
record Environment(
        SolverChoice choice, CoreKernels kernels, Workers workers, long memory, List<ProgressListener> listeners) {
    /** A share for one of several runs that go on at once, each on one thread and without progress reports. */
    Environment divided() {
        return new Environment(
                choice, kernels, new PoolWorkers(Runnable::run, 1), memory / workers.threads(), List.of());
    }
}
