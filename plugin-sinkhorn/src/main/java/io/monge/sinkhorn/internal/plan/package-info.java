/** Entropic plans, which are implicit in their potentials, and their certificates. */
@NullMarked
package io.monge.sinkhorn.internal.plan;

import org.jspecify.annotations.NullMarked;
