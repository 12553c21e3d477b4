/** The problem between clusters of points, which starts and speeds up the iteration on large clouds. */
@NullMarked
package io.monge.sinkhorn.internal.coarse;

import org.jspecify.annotations.NullMarked;
