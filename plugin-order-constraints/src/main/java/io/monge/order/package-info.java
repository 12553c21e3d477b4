/** Plans whose largest entries are named. After Lim, Wynter and Lim, <i>Order Constraints in Optimal Transport</i>. */
@NullMarked
package io.monge.order;

import org.jspecify.annotations.NullMarked;
