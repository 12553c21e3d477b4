/** Gibbs kernels between large clouds in up to three dimensions, which visit only the pairs that matter. */
@NullMarked
package io.monge.sinkhorn.internal.near;

import org.jspecify.annotations.NullMarked;
