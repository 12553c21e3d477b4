/** The solvers and commands behind {@code io.monge.sliced}. */
@NullMarked
package io.monge.sliced.internal;

import org.jspecify.annotations.NullMarked;
