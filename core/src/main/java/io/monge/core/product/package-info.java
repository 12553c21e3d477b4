/** Products of costs, plans and matrices with vectors and matrices. */
@NullMarked
package io.monge.core.product;

import org.jspecify.annotations.NullMarked;
