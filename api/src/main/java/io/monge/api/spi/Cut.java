package io.monge.api.spi;

import io.monge.api.geometry.Matrix;

/**
 * An inequality {@code <normal, P> <= bound} that every plan meeting the constraints satisfies. It carries the
 * constraints' multipliers into the lower bound, and the solver vouches for it. A projection yields one: if it moves z
 * to x, then any positive multiple Y of {@code z - x} is a normal, with the bound {@code <Y, x>}.
 *
 * @param normal the left side's coefficients, in the units of the costs
 * @param bound the right side
 */
public record Cut(Matrix normal, double bound) {}
