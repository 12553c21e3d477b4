/** Each geometry's fast way to its costs. */
@NullMarked
package io.monge.core.cost;

import org.jspecify.annotations.NullMarked;
