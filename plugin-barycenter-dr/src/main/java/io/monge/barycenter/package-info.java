/** The constraints of Mendoza Roncancio's notes on the method of averaged marginals. */
@NullMarked
package io.monge.barycenter;

import org.jspecify.annotations.NullMarked;
