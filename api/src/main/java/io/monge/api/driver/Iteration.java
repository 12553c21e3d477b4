package io.monge.api.driver;

/** A fixed-point iteration that its caller steps, from one thread. */
@FunctionalInterface
public interface Iteration {
    /** Takes one step and returns how far it moved, in the norm that its driver names: zero at the solution. */
    double step();
}
