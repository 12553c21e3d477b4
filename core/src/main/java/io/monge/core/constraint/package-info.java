/** The general constraints: bounds on entries, forbidden pairs, linear conditions and the martingale condition. */
@NullMarked
package io.monge.core.constraint;

import org.jspecify.annotations.NullMarked;
