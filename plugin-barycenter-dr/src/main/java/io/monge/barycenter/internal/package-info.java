/** The solver. Not API. */
@NullMarked
package io.monge.barycenter.internal;

import org.jspecify.annotations.NullMarked;
