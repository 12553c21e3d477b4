/** The solvers. Not API. */
@NullMarked
package io.monge.order.internal;

import org.jspecify.annotations.NullMarked;
