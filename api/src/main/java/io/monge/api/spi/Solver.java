package io.monge.api.spi;

import io.monge.api.Problem;
import io.monge.api.Result;

/**
 * An algorithm for one kind of problem. One instance serves many threads, so it keeps no state between calls.
 *
 * @param <P> the kind of problem
 * @param <R> its result
 */
public interface Solver<P extends Problem<R>, R extends Result> {
    /** The name that results report. */
    String name();

    /** The kind of problem. */
    Class<P> problemType();

    /** Whether this solver can take all of the problem. It must refuse a constraint that it does not understand. */
    Support supports(P problem);

    /** Solves a problem that it supports. */
    R solve(P problem, SolverContext context);
}
