/** The solvers and commands behind {@code io.monge.maps}. */
@NullMarked
package io.monge.maps.internal;

import org.jspecify.annotations.NullMarked;
