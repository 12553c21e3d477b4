/** The solvers and commands behind {@code io.monge.nearest}. */
@NullMarked
package io.monge.nearest.internal;

import org.jspecify.annotations.NullMarked;
