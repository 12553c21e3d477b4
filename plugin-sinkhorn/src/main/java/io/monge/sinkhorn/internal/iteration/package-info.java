/** Sinkhorn's iteration on any kernel: its stages, its steps and their acceleration. */
@NullMarked
package io.monge.sinkhorn.internal.iteration;

import org.jspecify.annotations.NullMarked;
