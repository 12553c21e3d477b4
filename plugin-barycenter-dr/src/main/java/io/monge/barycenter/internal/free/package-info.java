/** Barycenters whose points move. Not API. */
@NullMarked
package io.monge.barycenter.internal.free;

import org.jspecify.annotations.NullMarked;
