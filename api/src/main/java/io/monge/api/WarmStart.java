package io.monge.api;

/**
 * A guess at part of an answer, such as potentials or a plan, that a solver may start from. It claims nothing and is
 * only a hint: a solver ignores one that does not fit, or that its method has no use for.
 *
 * @see SolveOptions#startingFrom
 */
public interface WarmStart {}
