package io.monge.core;

import io.monge.api.ProgressListener;
import io.monge.core.kernel.CoreKernels;
import io.monge.core.run.PoolWorkers;
import java.util.List;

/**
 * What an engine gives each of its runs.
 *
 * @param inputAllowance the bytes of a problem's own data that do not count against the memory
 */
record Environment(
        SolverChoice choice,
        CoreKernels kernels,
        PoolWorkers workers,
        long memory,
        long inputAllowance,
        List<ProgressListener> listeners) {
    /** The same, without progress reports. */
    Environment withoutListeners() {
        return new Environment(choice, kernels, workers, memory, inputAllowance, List.of());
    }

    /** A share for one of several runs that go on at once, each on one thread and without progress reports. */
    Environment divided() {
        return new Environment(
                choice, kernels, PoolWorkers.callerOnly(), memory / workers.threads(), inputAllowance, List.of());
    }
}
