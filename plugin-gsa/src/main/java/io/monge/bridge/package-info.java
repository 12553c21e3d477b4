/**
 * The table nearest to a reference, in an f-divergence, among those with given row and column sums. After Choudhary and
 * Lyu, <i>Linear Convergence of Sinkhorn's Algorithm for Generalized Static Schrödinger Bridge</i> (ICML 2025).
 */
@NullMarked
package io.monge.bridge;

import org.jspecify.annotations.NullMarked;
