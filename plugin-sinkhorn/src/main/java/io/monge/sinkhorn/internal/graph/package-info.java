/** Sparse graphs that stand for a plan in Newton's equation, and a multigrid solver for them. */
@NullMarked
package io.monge.sinkhorn.internal.graph;

import org.jspecify.annotations.NullMarked;
