/** The entropy regularizer, and the problems that Sinkhorn's algorithm solves beyond plain transport. */
@NullMarked
package io.monge.sinkhorn;

import org.jspecify.annotations.NullMarked;
