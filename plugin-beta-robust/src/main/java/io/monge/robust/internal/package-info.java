/** The solvers. Not API. */
@NullMarked
package io.monge.robust.internal;

import org.jspecify.annotations.NullMarked;
