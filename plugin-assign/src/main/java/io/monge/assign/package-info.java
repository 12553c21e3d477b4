/** Assignment: one target for each source, at the least total cost. */
@NullMarked
package io.monge.assign;

import org.jspecify.annotations.NullMarked;
