package io.monge.api;

import java.time.Duration;

/**
 * What a run took.
 *
 * @param solver the name of the solver that ran
 * @param kernel {@code vector} or {@code scalar}
 * @param iterations the solver's own steps: sweeps, Newton steps or pivots
 * @param elapsed wall time, computing the costs included
 */
public record Effort(String solver, String kernel, long iterations, Duration elapsed) {}
