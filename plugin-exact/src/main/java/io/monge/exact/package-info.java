/** Problems that reduce to exact transport. */
@NullMarked
package io.monge.exact;

import org.jspecify.annotations.NullMarked;
