/** The solvers and commands behind {@code io.monge.assign}. */
@NullMarked
package io.monge.assign.internal;

import org.jspecify.annotations.NullMarked;
