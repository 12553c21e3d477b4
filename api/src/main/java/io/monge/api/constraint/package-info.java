/**
 * Convex sets of plans. A set implements whichever of {@link io.monge.api.constraint.EuclideanSet},
 * {@link io.monge.api.constraint.BregmanSet}, {@link io.monge.api.constraint.EntryBounds} and
 * {@link io.monge.api.constraint.LinearSet} it can, and each one opens it to more solvers.
 */
@NullMarked
package io.monge.api.constraint;

import org.jspecify.annotations.NullMarked;
