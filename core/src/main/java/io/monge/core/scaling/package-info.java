/**
 * The alternating-scaling driver. It maximises the dual of a separable regularizer, one block at a time or by Newton's
 * method. Every pass reads the cells by rows: each row is solved exactly, and the columns are accumulated.
 */
@NullMarked
package io.monge.core.scaling;

import org.jspecify.annotations.NullMarked;
