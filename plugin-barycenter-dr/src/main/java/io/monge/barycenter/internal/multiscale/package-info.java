/** Large barycenters: a primal-dual iteration on a few cells for each bin, from coarse copies of the problem to itself. */
@NullMarked
package io.monge.barycenter.internal.multiscale;

import org.jspecify.annotations.NullMarked;
