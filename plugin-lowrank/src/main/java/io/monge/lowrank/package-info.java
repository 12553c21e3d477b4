/** Plans of low rank, for many points in many dimensions. */
@NullMarked
package io.monge.lowrank;

import org.jspecify.annotations.NullMarked;
