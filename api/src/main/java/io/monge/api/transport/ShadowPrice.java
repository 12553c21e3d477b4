package io.monge.api.transport;

/**
 * What one limit of a constraint costs.
 *
 * @param constraint the constraint's name
 * @param condition which of its limits this is; empty if it has only one
 * @param binds whether the plan is held at the limit
 * @param price what the best objective changes by for each unit that the limit rises, for small changes: at most 0 for an
 *     upper limit, and at least 0 for a lower one. NaN if the solver did not find it
 */
public record ShadowPrice(String constraint, String condition, boolean binds, double price) {}
