/** Newton's method on the dual of a regularized program with many totals, a ball, or a set that projects its levels. */
@NullMarked
package io.monge.core.newton;

import org.jspecify.annotations.NullMarked;
