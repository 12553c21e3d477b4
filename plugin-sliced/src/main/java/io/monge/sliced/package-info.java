/** Sliced Wasserstein distances between large clouds of points. */
@NullMarked
package io.monge.sliced;

import org.jspecify.annotations.NullMarked;
