/** The interior-point method: for small and medium problems that are too badly scaled for the other drivers. */
@NullMarked
package io.monge.core.interior;

import org.jspecify.annotations.NullMarked;
