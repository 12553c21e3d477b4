package io.monge.core;

import io.monge.api.spi.Support;

/**
 * What one solver says of one problem.
 *
 * @param solver the solver's name
 * @param support its rank, or its reason for refusing
 */
public record Candidate(String solver, Support support) {}
