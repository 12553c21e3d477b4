/** The matrix {@code exp(-C / epsilon)} in each of its forms: stored, computed as needed, or a blur. */
@NullMarked
package io.monge.sinkhorn.internal.kernel;

import org.jspecify.annotations.NullMarked;
