/** The solvers and commands behind {@code io.monge.gromov}. */
@NullMarked
package io.monge.gromov.internal;

import org.jspecify.annotations.NullMarked;
