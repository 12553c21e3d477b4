package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.CallerOnly;

/** What a pass works with: arithmetic, threads, and a check that throws when it must stop. */
public record Crew(Kernels kernels, Workers workers, Runnable checkpoint) {
    /** A run's crew. */
    public static Crew of(SolverContext context) {
        return new Crew(context.kernels(), context.workers(), context::checkpoint);
    }

    /** A crew for a result to keep: it holds nothing of a run, works on its caller's thread, and is never stopped. */
    public Crew detached() {
        return new Crew(kernels, new CallerOnly(), () -> {});
    }
}
