/** Transport between normal laws and their mixtures, in closed form. */
@NullMarked
package io.monge.gaussian;

import org.jspecify.annotations.NullMarked;
