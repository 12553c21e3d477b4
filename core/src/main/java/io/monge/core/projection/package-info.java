/** Projections onto margins, bounds and linear conditions, and Dykstra's algorithm, which combines them. */
@NullMarked
package io.monge.core.projection;

import org.jspecify.annotations.NullMarked;
