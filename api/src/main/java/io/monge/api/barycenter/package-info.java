/** The barycenter problem, which several plugins solve, and its result. */
@NullMarked
package io.monge.api.barycenter;

import org.jspecify.annotations.NullMarked;
