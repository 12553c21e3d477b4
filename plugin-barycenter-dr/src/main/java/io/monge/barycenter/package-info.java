/** Constraints for exact barycenters, and a support for point clouds that were given none. */
@NullMarked
package io.monge.barycenter;

import org.jspecify.annotations.NullMarked;
