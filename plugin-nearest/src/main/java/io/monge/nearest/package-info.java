/** The nearest of many weighted clouds or documents. */
@NullMarked
package io.monge.nearest;

import org.jspecify.annotations.NullMarked;
