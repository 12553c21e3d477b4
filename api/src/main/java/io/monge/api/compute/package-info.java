/** Arithmetic and threads that the engine lends to plugins. */
@NullMarked
package io.monge.api.compute;

import org.jspecify.annotations.NullMarked;
