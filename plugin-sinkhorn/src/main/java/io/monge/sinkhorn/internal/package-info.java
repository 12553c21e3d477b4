/** The solvers. Not API. */
@NullMarked
package io.monge.sinkhorn.internal;

import org.jspecify.annotations.NullMarked;
