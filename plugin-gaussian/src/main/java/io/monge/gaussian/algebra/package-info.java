/** Covariances as factors. Not API. */
@NullMarked
package io.monge.gaussian.algebra;

import org.jspecify.annotations.NullMarked;
