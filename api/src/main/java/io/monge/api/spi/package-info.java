/** What a plugin implements, and what the engine lends it. */
@NullMarked
package io.monge.api.spi;

import org.jspecify.annotations.NullMarked;
