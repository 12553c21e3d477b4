package io.monge.api;

import java.time.Duration;

/**
 * One step of a run.
 *
 * @param solver the solver's name
 * @param iteration the iterations done so far
 * @param error the solver's own estimate of what the tolerance bounds; it need not fall at every step
 * @param elapsed wall time since the run began
 */
public record Progress(String solver, long iteration, double error, Duration elapsed) {}
