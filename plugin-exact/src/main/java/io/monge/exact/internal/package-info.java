/** The solvers. Not API. */
@NullMarked
package io.monge.exact.internal;

import org.jspecify.annotations.NullMarked;
