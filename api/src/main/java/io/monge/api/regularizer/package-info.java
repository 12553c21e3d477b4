/** Separable convex functions: the regularizers of transport problems and the divergences of bridges. */
@NullMarked
package io.monge.api.regularizer;

import org.jspecify.annotations.NullMarked;
